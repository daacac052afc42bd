"""The validation cases of AISC 360-22."""
