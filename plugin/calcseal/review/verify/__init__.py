"""`calcseal verify`: `package` judges a file part by part, and `screen` words what was found."""
