"""Images as data URIs: from inside the project only, inert, and of a bounded size."""

import base64
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from calcseal.errors import InputError

MAX_BYTES = 50_000_000
MAX_SVG_BYTES = 5_000_000
MAX_PIXELS = 100_000_000
MAX_SIDE = 3000
"""A longer side is scaled down to this many pixels, over 400 to the inch across a page."""

_REMOTE = re.compile(r"[a-z][a-z0-9+.-]+:|[/\\]{2}", re.IGNORECASE)
_EMBEDDED = re.compile(r"#|data:image/(png|jpe?g|gif|webp)[;,]", re.IGNORECASE)
_OUTSIDE_CSS = re.compile(r"""@import|url\((?!\s*["']?\s*(#|data:))""", re.IGNORECASE)


def data_uri(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def read_local(address: str, folder: Path, root: Path) -> bytes:
    """The file at `address`, starting from `folder`. Links are followed, and must end within `root`."""
    if address.startswith("data:") and ";base64," in address:
        return decode(address.partition(",")[2])
    if _REMOTE.match(address):
        raise InputError("addresses are never fetched; copy the file into the project.")
    try:
        path = (folder / unquote(address)).resolve()
    except (OSError, RuntimeError, ValueError):
        raise InputError("that is no path to a file.") from None
    if not path.is_relative_to(root.resolve()):
        raise InputError("it lies outside the project; copy it into the project.")
    return read_file(path)


def read_file(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError("there is no such file.")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror}).") from None


def decode(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        raise InputError("its data is damaged.") from None


def image_uri(data: bytes) -> str:
    """Raises InputError, with the reason as the end of a sentence, for what cannot be shown."""
    if data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        _check_svg(data)
        return data_uri("image/svg+xml", data)
    return _raster_uri(data)


def _check_svg(data: bytes) -> None:
    if len(data) > MAX_SVG_BYTES:
        raise InputError(f"it is an SVG over the limit of {MAX_SVG_BYTES // 10**6} MB; save it as PNG.")
    if re.search(rb"<!ENTITY|<\?xml-stylesheet", data.replace(b"\0", b"")):
        raise InputError("the SVG declares entities or a style sheet; save it as plain SVG.")
    try:
        tree = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"it is no valid SVG ({error}).") from None
    if _local_name(tree.tag) != "svg":
        raise InputError("it is no PNG, JPEG or SVG image.")
    for node in tree.iter():
        _check_node(node)


def _check_node(node: ElementTree.Element) -> None:
    tag = _local_name(node.tag)
    attributes = [(_local_name(name), value.strip()) for name, value in node.attrib.items()]
    if tag == "script" or any(name.startswith("on") for name, _ in attributes):
        raise InputError("the SVG holds a script; save it as plain SVG.")
    # Within an image a hyperlink does nothing, so it may stay.
    addresses = [value for name, value in attributes if name in ("href", "src") and tag != "a"]
    styles = [value for _, value in attributes] + [node.text or ""] * (tag == "style")
    if not all(map(_EMBEDDED.match, addresses)) or any(map(_OUTSIDE_CSS.search, styles)):
        raise InputError("the SVG refers to another file; embed that file in it.")


def _local_name(name: str) -> str:
    return name.rpartition("}")[2].lower()


def _raster_uri(data: bytes) -> str:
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
    return data_uri(f"image/{kind.lower()}", data)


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
