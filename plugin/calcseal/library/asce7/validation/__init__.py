"""The validation cases of ASCE 7-22."""
