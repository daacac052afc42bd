"""What is done with a finished package: signing, verifying, comparing and copying it.

`sign`, `verify`, `diff` and `copies` are the commands. They share `reading`, which takes a package's file
apart, and `keys`. Signing verifies first, so `sign` uses `verify` and never the reverse.
"""
