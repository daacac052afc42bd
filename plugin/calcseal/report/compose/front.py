"""What stands before the chapters: cover, contents, changes, design basis and summary."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from calcseal.record import ROLES, Baseline, Calc, Change, Definition, Package, Role
from calcseal.record.verdict import family_of, judge, points_in_words, tally, unanswered
from calcseal.report.compose.chapters import (
    check_name,
    describe_cases,
    governing_check,
    governing_place,
    problem_block,
)
from calcseal.report.compose.context import Context
from calcseal.report.compose.outline import FAILING, Entry
from calcseal.report.compose.phrases import (
    aside,
    bold,
    caption,
    facts,
    link,
    symbol,
    usage,
    with_code,
)
from calcseal.report.text import count
from calcseal.report.theme import TEXT_WIDTH
from calcseal.report.tree.nodes import (
    Badge,
    Block,
    Column,
    Content,
    Division,
    Grid,
    Heading,
    Line,
    Outcome,
    Paragraph,
    Signatures,
    Span,
    Text,
)
from calcseal.report.tree.tables import grid
from calcseal.report.tree.walk import joined

MAX_CONTENTS = 150
"""With more entries than this, the contents list the chapters; the summary gives each calc's sheet."""

_LEGEND = (
    "Utilization is demand over capacity; its bar is full at 1. "
    "In the calcs, inputs are shaded and checks are ruled off."
)
_CHANGE_WORDS = {"text": "Wording", "point": "Open point"}
_DECIMAL_MARKS = re.compile(r'“[^”]*”|"[^"]*"|[^\W\d][\w.]*|\d+\.\d+|, ')
"""The record has decimal points. Quotations and names are matched so as to be left alone."""


def package_title(package: Package) -> str:
    return package.project.title or "Calculation package"


def sheet_date(package: Package) -> str:
    revisions = package.project.revisions
    return (revisions[-1].date if revisions else None) or package.run.created[:10]


def verdict_of(package: Package) -> tuple[str, list[str]]:
    """The worse of the verdict that the record states and the one that follows from it."""
    verdict, reasons = judge(package)
    return min(verdict, package.verdict, key=["failed", "incomplete", "passed"].index), reasons


def cover(context: Context) -> Text:
    package, project = context.package, context.package.project
    verdict, reasons = verdict_of(package)
    details = [("Job number", project.number), ("Client", project.client), ("Location", project.location)]
    details += [*project.fields.items(), ("Date", sheet_date(package))]
    outcome = Outcome(
        joined(
            Division("; ".join(reasons).capitalize() + ".", "reasons") if reasons else "",
            Division(_tally(context)),
        ),
        verdict="doubtful" if verdict == "passed" and unanswered(package) else verdict,
        word=", with ".join(filter(None, [verdict.upper(), points_in_words(package)])),
    )
    main = joined(
        Division(project.firm or "", "cover-firm"),
        Division(package_title(package) if project.name else "", "cover-kind"),
        Division(project.name or package_title(package), "cover-name"),
        facts(details),
        outcome,
        _revisions(package),
    )
    boxes: dict[Role, Content] = {
        role: (
            Division(f"{role.capitalize()} by", "label"),
            Division(f"{project.names.get(role) or ''}\xa0", "name"),
        )
        for role in ROLES
    }
    return Text((Division(main, "cover-main"), Signatures(boxes)), "cover", anchor="cover")


def _tally(context: Context) -> str:
    calcs = context.package.calcs
    passed, failed = tally(step for calc in calcs for step in calc.steps)
    families = len({calc.family for calc in calcs})
    cases = f", as {len(calcs)} cases" if families < len(calcs) else ""
    checks = f"Checks: {passed} passed, {failed} failed." if passed + failed else "There is no check."
    text = f"The package has {count(families, 'calc')}{cases}. {checks}"
    if unchecked := sum(calc.status == "unchecked" for calc in calcs):
        noun = "case" if cases else "calc"
        text += f" {count(unchecked, f'{noun} has', f'{noun}s have')} no check."
    return text


def _revisions(package: Package) -> Content:
    shares = {"Revision": 0.1, "Date": 0.15, "Description": 0.55, "By": 0.2}
    columns = [Column(head, width=share * TEXT_WIDTH) for head, share in shares.items()]
    lines = [Line([r.id, r.date or "", r.description or "", r.by or ""]) for r in package.project.revisions]
    return Grid(columns, lines, "revisions") if lines else ""


def contents(blocks: list[Block]) -> Iterator[Block]:
    headings = [block for block in blocks if isinstance(block, Heading) and block.listed]
    if len(headings) > MAX_CONTENTS:
        headings = [heading for heading in headings if heading.level == 1]
    lines = [Line([h.number, link(h.anchor, h.title)], f"level-{h.level}", h.anchor) for h in headings]
    for line, (heading, following) in zip(lines, pairwise(headings), strict=False):
        if following.level > heading.level:
            line.style += " keep"
    yield Heading(level=1, anchor="contents", title="Contents")
    table = grid([Column("", "name"), Column("")], lines, "contents")
    number, title = table.columns
    narrow = 14 + 4.5 * max(len(heading.number) for heading in headings)
    number.width, title.width = narrow, number.width + title.width - narrow
    yield table


def changes(context: Context, baseline: Baseline) -> Iterator[Block]:
    since = f"revision {baseline.revision}" if baseline.revision else "the earlier issue"
    yield Heading(level=1, anchor="changes", title=f"Changes since {since}")
    outcome = "A bar in the margin marks each changed line." if baseline.changes else "Nothing has changed."
    compared = "Compared with the package of content digest ", Span("code", baseline.digest[:16])
    yield Text(Paragraph((*compared, f". {outcome}")), keep=bool(baseline.changes))
    if baseline.changes:
        columns = [Column("Change", "name"), Column("Item"), Column("Was"), Column("Now")]
        yield grid(columns, list(_change_lines(context, baseline.changes)), "changes")


def _change_lines(context: Context, changes: list[Change]) -> Iterator[Line]:
    """Verdicts, then calcs added or removed, then the rest under the name of each calc."""
    by_sheet = defaultdict(list)
    for change in changes:
        if change.kind == "verdict" or (change.kind in ("added", "removed") and not change.name):
            target = context.outline.target(change.sheet)
            line = _change(context, change, link(target, change.title))
            yield replace(line, style="governs" if change.kind == "verdict" else "", target=target)
        else:
            by_sheet[change.sheet, change.title].append(change)
    for (sheet, title), group in by_sheet.items():
        target = context.outline.target(sheet)
        yield Line([link(target, title)], "group keep", target, spans=True)
        printer = context.new_printer()
        for change in group:
            name = change.name or ""
            is_symbol = change.kind in ("input", "formula", "result") and name.isidentifier()
            words = with_code(name) if change.kind == "point" else name
            yield _change(context, change, symbol(printer, name) if is_symbol else words)


def _change(context: Context, change: Change, item: Content) -> Line:
    kind = _CHANGE_WORDS.get(change.kind, change.kind.capitalize())
    texts = [change.old or "", change.new or ""]
    if context.settings.decimal_mark == "," and _is_numeric(context, change):
        texts = [_DECIMAL_MARKS.sub(_for_decimal_comma, text) for text in texts]
    return Line([kind, item, *texts])


def _is_numeric(context: Context, change: Change) -> bool:
    """Whether its digits are those of numbers, and not of a text such as the grade "8.8"."""
    if change.kind in ("formula", "utilization"):
        return True
    steps = context.steps.get(change.sheet or "", [])
    if change.kind not in ("input", "result") or change.step is None or change.step >= len(steps):
        return False
    step = steps[change.step]
    return isinstance(step, Definition) and step.value.magnitude is not None


def _for_decimal_comma(found: re.Match[str]) -> str:
    if found[0] == ", ":
        return "; "
    return found[0].replace(".", ",") if found[0][0].isdigit() else found[0]


def basis(context: Context) -> Iterator[Block]:
    text = (context.package.project.basis or "").strip()
    title = "Design basis"
    first, _, rest = text.partition("\n")
    if first.startswith("# ") and first.strip("# \r").lower() in ("design basis", "basis of design"):
        title, text = first.strip("# \r"), rest
    if text.strip():
        yield Heading(level=1, anchor="basis", title=title)
        yield from context.prose(text, str(context.settings.basis or ""), 3)


def summary(context: Context) -> Iterator[Block]:
    package = context.package
    yield Heading(level=1, anchor="summary", title="Summary", failing=True)
    for problem in package.problems:
        yield problem_block("A calc file could not be collected", problem, "error")
    if failed := sum(not case.passed for case in package.validation):
        text = (
            bold(f"{count(failed, 'validation case')} failed."),
            " See ",
            link("validation", "Validation"),
            ".",
        )
        yield Text(text, "problem error")
    lines = [
        _summary_line(context, e) for section in context.outline.sections for e in section.entries if e.cases
    ]
    columns = [Column("No.", "name"), Column("Calc"), Column("Governing check")]
    columns += [Column("Utilization", "usage"), Column("Result", "status")]
    if lines:
        yield grid(columns, lines, "summary")
        yield Text(_LEGEND, "remark")
    else:
        yield Text("No calc ran.", "remark")
    yield from _omissions(package)


def _summary_line(context: Context, entry: Entry) -> Line:
    assert entry.governing and entry.status
    calc = entry.governing
    if entry.status in FAILING and calc.status not in FAILING:
        calc = next(case for case in entry.cases if case.status in FAILING)
    title = joined(link(entry.anchor, entry.title), *map(aside, _remarks_on_calc(context, entry)))
    name = joined(check_name(context, calc), *map(aside, _remarks_on_check(calc)))
    cells = [entry.number, title, name, usage(context.printer, governing_check(calc)), Badge(entry.status)]
    return Line(cells, entry.status, entry.anchor)


def _remarks_on_calc(context: Context, entry: Entry) -> Iterator[str]:
    if len(entry.cases) > 1:
        yield describe_cases(entry)
    points = [point for case in entry.cases for point in context.points.get(case.id, ())]
    if numbers := sorted({context.point_numbers[id(point)] for point in points}):
        listed = ", ".join(f"P{number}" for number in numbers)
        yield f"Open points {listed}" if len(numbers) > 1 else f"Open point {listed}"
    omitted = (omission for case in entry.cases for omission in context.omitted_checks.get(case.id, ()))
    if lines := sorted({omission.line for omission in omitted if omission.line}):
        checks = "checks on lines" if len(lines) > 1 else "check on line"
        yield f"The {checks} {', '.join(map(str, lines))} did not run"


def _remarks_on_check(calc: Calc) -> Iterator[str]:
    if place := governing_place(calc):
        yield f"At {place}"
    check = governing_check(calc)
    unrated = {c.line for c in calc.checks if c.utilization is None and not c.required}
    unrated -= {c.line for c in calc.checks if c.utilization is not None}
    if unrated and check is not None and check.utilization is not None:
        yield f"Also {count(len(unrated), 'check')} with no utilization"


def _omissions(package: Package) -> Iterator[Block]:
    if not package.omitted:
        return
    # A schedule that was left out is one line, however many rows it has.
    groups = defaultdict(list)
    for omission in package.omitted:
        groups[family_of(omission.id), omission.line, omission.reason].append(omission.id)
    lines = []
    for (family, line, reason), ids in groups.items():
        name = ids[0] if len(ids) == 1 else f"{family} ({len(ids)} cases)"
        lines.append(Line([name if line is None else f"{name}, line {line}", with_code(reason)]))
    yield caption("Not run.", "These belong to the project and are not in this package.")
    yield grid([Column("Calc, check or file"), Column("Reason")], lines, "omitted")
