"""`calcseal diff`: `packages` finds what changed between two revisions, and `screen` words it."""
