"""The validation cases of the NDS."""
