"""From text to units: numbers, words and whole quantities, read as engineers type them."""
