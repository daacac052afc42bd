"""Signing keys, in files and on tokens, and what calcseal reads from their certificates."""
