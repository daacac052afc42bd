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


def try_setting(package: Package, settings: Settings, root: Path) -> tuple[list[Point], set[Path]]:
    """Gives a point for each thing that cannot be set, and the image files that the prose shows."""
    images: set[Path] = set()
    problems = [*_picture_problems(package, settings, root)]
    texts = [(place, text, file) for place, text, file in _prose(package, settings) if _may_fail(text)]
    if texts:
        from calcseal.report.compose.prose import Markdown

        markdown = Markdown(root, settings.fonts)
        for place, text, file in texts:
            problems += [(place, problem) for problem in markdown.read(text, file, level=1).problems]
        images = markdown.files
    points = [
        Point(kind=KIND, calc=calc, line=line, step=step, text=text)
        for (calc, line, step), text in dict.fromkeys(problems)
    ]
    return points, images


def _may_fail(text: str) -> bool:
    """Whether it may hold LaTeX or an image."""
    return any(mark in text for mark in ("$", "\\[", "\\begin", "!["))


def _picture_problems(package: Package, settings: Settings, root: Path) -> Iterator[tuple[Place, str]]:
    logo = settings.logo and logo_picture(settings.logo, ProjectFiles(root), settings.fonts)
    if isinstance(logo, Notice):
        yield ("calcseal.toml", None, None), plain(logo)
    # Every case of a schedule may show the same picture.
    tried: dict[str, str | None] = {}
    for place, step, _ in _steps(package):
        if isinstance(step, Figure):
            if step.data not in tried:
                picture = figure_picture(step, settings.fonts)
                tried[step.data] = plain(picture) if isinstance(picture, Notice) else None
            if problem := tried[step.data]:
                yield place, problem


def _prose(package: Package, settings: Settings) -> Iterator[tuple[Place, str, str]]:
    """Each text with its place, and the file beside which its images are looked for."""
    if settings.basis:
        yield (settings.basis.name, None, None), package.project.basis or "", str(settings.basis)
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
