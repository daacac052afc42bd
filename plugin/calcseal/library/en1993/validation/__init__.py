"""The validation cases of EN 1993."""
