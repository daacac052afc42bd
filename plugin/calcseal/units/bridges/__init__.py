"""What numpy and matplotlib call when they are given a quantity."""
