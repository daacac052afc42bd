"""The typed document that every output is written from."""
