"""Open points for the LaTeX and the pictures that cannot be set.

The verdict is settled before any page is drawn, so these are tried beforehand, as the pages will take them.
"""

from collections.abc import Iterator
from pathlib import Path

from calcseal.record import Figure, Package, Point, Prose
from calcseal.report.assets.glyphs import Place, own_lines
from calcseal.report.assets.project_files import ProjectFiles
from calcseal.report.compose.pictures import figure_picture, logo_picture
from calcseal.report.tree.nodes import Notice
from calcseal.report.tree.walk import plain
from calcseal.settings import Settings

KIND = "unset"
_PROJECT: Place = ("calcseal.toml", None, None)


def try_setting(package: Package, settings: Settings, root: Path) -> tuple[list[Point], set[Path]]:
    """Gives a point for each thing that cannot be set, and the image files that the prose shows."""
    problems: list[tuple[Place, str]] = []
    images: set[Path] = set()
    pictures = [(place, figure_picture(figure, settings.fonts)) for place, figure in _figures(package)]
    if settings.logo:
        pictures.append((_PROJECT, logo_picture(settings.logo, ProjectFiles(root), settings.fonts)))
    problems += [(place, plain(picture)) for place, picture in pictures if isinstance(picture, Notice)]
    if texts := [entry for entry in _prose(package, settings) if "$" in entry[1] or "![" in entry[1]]:
        from calcseal.report.compose.prose import Markdown

        markdown = Markdown(root, settings.fonts)
        problems += [
            (place, why) for place, text, file in texts for why in markdown.read(text, file, 1).problems
        ]
        images = markdown.files
    points = [
        Point(kind=KIND, calc=calc, line=line, step=step, text=text)
        for (calc, line, step), text in dict.fromkeys(problems)
    ]
    return points, images


def _figures(package: Package) -> Iterator[tuple[Place, Figure]]:
    return ((place, step) for place, step, _ in _steps(package) if isinstance(step, Figure))


def _prose(package: Package, settings: Settings) -> Iterator[tuple[Place, str, str]]:
    """Each text with its place, and the file beside which its images are looked for."""
    yield _PROJECT, package.project.basis or "", str(settings.basis or "")
    chapter_texts = {chapter.file: chapter.text for chapter in package.chapters}
    for file, text in chapter_texts.items():
        yield (file, 1, None), text or "", file
    for sheet in (*package.shared, *package.calcs):
        if sheet.text and sheet.text != chapter_texts.get(sheet.file):
            yield (sheet.id, next(own_lines(sheet)), None), sheet.text, sheet.file
    yield from ((place, step.text, file) for place, step, file in _steps(package) if isinstance(step, Prose))


def _steps(package: Package) -> Iterator[tuple[Place, Figure | Prose, str]]:
    for sheet in (*package.shared, *package.calcs):
        # The first of the lines is that of the sheet as a whole.
        for index, (line, step) in enumerate(zip(own_lines(sheet), [None, *sheet.steps], strict=True), -1):
            if isinstance(step, Figure | Prose):
                yield (sheet.id, line, index), step, sheet.file
