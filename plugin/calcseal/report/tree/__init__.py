"""The typed document. It is composed from the record once, and each writer only walks it.

`nodes` has the types, and `walk` the ways to read and rewrite them. `tables` gives columns their widths, and
`direction` turns Hebrew and Arabic paragraphs round.
"""
