"""Each of these walks an equation, and writes it in the language of one output."""
