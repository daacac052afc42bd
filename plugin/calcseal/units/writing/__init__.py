"""From units to text: their symbols, and their dimensions in words."""
