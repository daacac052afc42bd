"""The record as a document.

`compose` turns the record into the typed `tree`, with `detail` choosing the lines and `math` printing their
equations. `html`, `pdf` and `word` each walk that tree. They share one `theme`; `style` adds a firm's look,
and `assets` the fonts and pictures.
"""
