"""The appendices that the tool writes: validation, and the record of the run."""

from collections.abc import Iterator

from calcseal.report.compose.context import Context
from calcseal.report.compose.exhibits import caption
from calcseal.report.compose.tables import TEXT_WIDTH, grid
from calcseal.report.compose.validation import validation
from calcseal.report.tree.blocks import Block, Column, Heading, Line, Text
from calcseal.report.tree.markup import escape, facts, fill, notice

_LEVELS = {
    "full": "Full: every recorded line",
    "standard": "Standard. The record also holds the lines that only serve the code",
    "results": "Inputs, results and checks. The record holds the working",
}


def appendix_number(index: int) -> str:
    """A to Z, then AA, AB, ..."""
    return (appendix_number(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def appendices(context: Context, notes: list[str]) -> Iterator[Block]:
    """`notes` say what of the firm's look could not be used."""
    if context.package.validation:
        yield from validation(context)
    number = appendix_number(bool(context.package.validation))
    yield Heading(level=1, anchor="record", number=number, title="Software, sources and signature")
    yield from _record(context)
    for note in notes:
        yield Text(notice("Style sheet:", note))


def bound_headings(context: Context) -> list[Heading]:
    """One for each PDF that is bound in."""
    first = 1 + bool(context.package.validation)
    return [
        Heading(level=1, anchor=f"bound-{index}", number=appendix_number(first + index), title=appendix.title)
        for index, appendix in enumerate(context.settings.appendices)
    ]


def _record(context: Context) -> Iterator[Block]:
    package, run = context.package, context.package.run
    state = {True: ", with uncommitted changes", False: ", unchanged", None: ""}[run.modified]
    pairs: list[tuple[str, str | None]] = [
        ("Content digest", package.digest),
        ("Made", run.created.replace("T", " ").replace("+00:00", " UTC").replace("Z", " UTC")),
        ("Git commit", run.commit + state if run.commit else "None: the sources are in no git commit"),
        ("Level of detail", _LEVELS[context.settings.detail]),
        ("Software", ", ".join(f"{name}\xa0{version}" for name, version in run.software.items())),
    ]
    yield Text(facts(pairs), "run")
    yield Text(fill("signature-note.html"))
    if package.sources:
        attached = "They are not attached."
        if context.settings.attach_sources:
            attached = "The code, the settings and the declared data files are attached to the PDF."
        yield Text(caption("Source files.", attached), "caption", keep=True)
        lines = [
            Line([escape(source.path), f"<code>{escape(source.sha256)}</code>"]) for source in package.sources
        ]
        table = grid([Column("File"), Column("SHA-256")], lines, "sources")
        table.columns[0].width, table.columns[1].width = TEXT_WIDTH - 280, 280
        yield table
