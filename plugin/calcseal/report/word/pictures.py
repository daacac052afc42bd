"""Images, as pictures in a line of text. An SVG is drawn as a PNG, which every version of Word shows."""

from __future__ import annotations

import io
import tempfile
from pathlib import Path
from typing import Any

from calcseal.errors import InputError
from calcseal.report.assets.images import decode
from calcseal.report.assets.rasters import MAX_SIDE
from calcseal.report.word.wordml import attribute

_EMU = 12700
"""In a point."""
_PIXEL = 0.75
_PIXELS_TO_THE_INCH = 250


def picture(
    part: Any, address: str, description: str, number: int, box: tuple[float, float], fill: bool
) -> str:
    """At its own size within `box`, in points; or with `fill`, as large as that allows."""
    from PIL import Image

    data = decode(address.partition(",")[2])
    if address.startswith("data:image/svg"):
        data, (width, height) = _drawn(data)
    else:
        with Image.open(io.BytesIO(data)) as image:
            data = _upright(image) or data
        with Image.open(io.BytesIO(data)) as image:
            width, height = image.width * _PIXEL, image.height * _PIXEL
    scale = min(box[0] / width, box[1] / height, *[] if fill else [1])
    size = f'cx="{max(1, round(width * scale * _EMU))}" cy="{max(1, round(height * scale * _EMU))}"'
    relation, _ = part.get_or_add_image(io.BytesIO(data))
    name = f'id="{number}" name="Picture {number}" descr="{attribute(description)}"'
    return (
        f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>"
        '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
        f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


def _upright(image: Any) -> bytes | None:
    """A JPEG is written anew: a photograph may lie on its side, and python-docx reads only some kinds."""
    from PIL import ImageOps

    if image.format == "PNG":
        return None
    output = io.BytesIO()
    ImageOps.exif_transpose(image).convert("RGB").save(output, "JPEG", quality=92)
    return output.getvalue()


def _drawn(svg: bytes) -> tuple[bytes, tuple[float, float]]:
    """The PNG, and the SVG's own size in points."""
    import typst
    from PIL import Image

    longest = min(500, MAX_SIDE * 72 / _PIXELS_TO_THE_INCH)
    source = f"""#set page(width: auto, height: auto, margin: 0pt, fill: none)
    #context {{
      let size = measure(image("figure.svg"))
      image("figure.svg", width: size.width * calc.min(1, {longest}pt / calc.max(size.width, size.height)))
    }}"""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "figure.svg").write_bytes(svg)
        Path(folder, "figure.typ").write_text(source, encoding="utf-8")
        try:
            fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False)  # it is all paths
            png = typst.compile(
                Path(folder, "figure.typ"), font_paths=fonts, format="png", ppi=_PIXELS_TO_THE_INCH
            )
        except RuntimeError as error:
            raise InputError(f"the SVG cannot be drawn ({str(error).partition(chr(10))[0]}).") from None
    with Image.open(io.BytesIO(png)) as image:
        return png, (image.width * 72 / _PIXELS_TO_THE_INCH, image.height * 72 / _PIXELS_TO_THE_INCH)
