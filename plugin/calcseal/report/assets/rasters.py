"""Images of pixels: whole, and of a bounded size."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from calcseal.errors import InputError

MAX_PIXELS = 100_000_000
MAX_SIDE = 3000
"""A longer side is scaled down to this many pixels, over 400 to the inch across a page."""


def bounded(data: bytes) -> tuple[str, bytes]:
    """The media type and the data of a PNG or JPEG that shows the same. Raises InputError."""
    from PIL import Image, ImageOps

    too_large = InputError(f"it has more than the limit of {MAX_PIXELS // 10**6} million pixels.")
    try:
        with _strict_pillow():
            image: Image.Image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP"))
            if image.width * image.height > MAX_PIXELS:
                raise too_large
            kind = "JPEG" if image.format in ("JPEG", "MPO") else "PNG"
            as_it_is = (
                image.format == kind and max(image.size) <= MAX_SIDE and image.mode not in ("I;16", "CMYK")
            )
            image.draft(None, (MAX_SIDE, MAX_SIDE))
            image.load()
            if not as_it_is:
                if image.mode == "I;16":
                    image = image.point(lambda level: level / 256).convert("L")
                elif image.mode not in ("L", "RGB", "RGBA"):
                    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
                image.thumbnail((MAX_SIDE, MAX_SIDE))
                output = io.BytesIO()
                ImageOps.exif_transpose(image).save(output, kind, quality=90)
                data = output.getvalue()
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise InputError("it is damaged, or no PNG, JPEG or SVG image.") from None
    return f"image/{kind.lower()}", data


@contextmanager
def _strict_pillow() -> Iterator[None]:
    """Importing WeasyPrint tells Pillow to accept an image that is cut short, and so to show a part of it."""
    from PIL import ImageFile

    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
