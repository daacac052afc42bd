"""Doubts that follow from what the values do, whatever their names.

Three tools serve the rules: `reach` says which values can reach a check, `supposing` works out code that did
not run, and `replay` works a check out again with one value in place of another.
"""
