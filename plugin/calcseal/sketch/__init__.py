"""Dimensioned sketches, drawn to scale from quantities, for `figure(...)`.

A `Sketch` notes what is asked of it, in metres. Once all is known it chooses the scale, and draws on a
`Paper`, in millimetres, in stages: the thing itself, its loads, its labels, its dimensions and its notes.
Each stage keeps clear of those before it. The result is an SVG of paths and text.
"""

from calcseal.sketch.lettering import text_of
from calcseal.sketch.sketch import Sketch
from calcseal.sketch.views import Views, beside, stacked

__all__ = ["Sketch", "Views", "beside", "stacked", "text_of"]
