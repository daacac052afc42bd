"""What stands before the chapters: cover, contents, changes, design basis and summary."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from calcseal.record import ROLES, Baseline, Change, Definition, Package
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
from calcseal.report.compose.tables import grid, usage
from calcseal.report.tree.blocks import Block, Column, Heading, Line, Text
from calcseal.report.tree.markup import count, element, escape, facts, fill, link, with_code

MAX_CONTENTS = 150
"""With more entries than this, the contents list the chapters; the summary gives each calc's sheet."""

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
    boxes = (
        fill("signature.html", role=role, label=role.capitalize(), name=escape(project.names.get(role)))
        for role in ROLES
    )
    html = fill(
        "cover.html",
        firm=escape(project.firm),
        kind=escape(package_title(package) if project.name else None),
        name=escape(project.name or package_title(package)),
        facts=facts(details),
        verdict="doubtful" if verdict == "passed" and unanswered(package) else verdict,
        verdict_word=", with ".join(filter(None, [verdict.upper(), points_in_words(package)])),
        reasons=element("div", "reasons", "; ".join(reasons).capitalize() + "." if reasons else None),
        tally=escape(_tally(context)),
        revisions=_revisions(package),
        signatures="".join(boxes),
    )
    return Text(html, "cover", anchor="cover")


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


def _revisions(package: Package) -> str:
    rows = "".join(
        "<tr>" + "".join(f"<td>{escape(text)}</td>" for text in (r.id, r.date, r.description, r.by)) + "</tr>"
        for r in package.project.revisions
    )
    return fill("revisions.html", rows=rows) if rows else ""


def contents(blocks: list[Block]) -> Iterator[Block]:
    headings = [block for block in blocks if isinstance(block, Heading) and block.listed]
    if len(headings) > MAX_CONTENTS:
        headings = [heading for heading in headings if heading.level == 1]
    lines = [
        Line([escape(h.number), link(h.anchor, escape(h.title))], f"level-{h.level}", h.anchor)
        for h in headings
    ]
    for line, (heading, following) in zip(lines, pairwise(headings), strict=False):
        line.style += " keep" * (following.level > heading.level)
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
    compared = f"Compared with the package of content digest <code>{escape(baseline.digest[:16])}</code>."
    yield Text(f"<p>{compared} {outcome}</p>", keep=bool(baseline.changes))
    if baseline.changes:
        columns = [Column("Change", "name"), Column("Item"), Column("Was"), Column("Now")]
        yield grid(columns, list(_change_lines(context, baseline.changes)), "changes")


def _change_lines(context: Context, changes: list[Change]) -> Iterator[Line]:
    """Verdicts, then calcs added or removed, then the rest under the name of each calc."""
    by_sheet = defaultdict(list)
    for change in changes:
        if change.kind == "verdict" or (change.kind in ("added", "removed") and not change.name):
            target = context.outline.target(change.sheet)
            line = _change(context, change, link(target, escape(change.title)))
            yield replace(line, style="governs" * (change.kind == "verdict"), target=target)
        else:
            by_sheet[change.sheet, change.title].append(change)
    for (sheet, title), group in by_sheet.items():
        target = context.outline.target(sheet)
        yield Line([link(target, escape(title))], "group keep", target, spans=True)
        printer = context.new_printer()
        for change in group:
            name = change.name or ""
            is_symbol = change.kind in ("input", "formula", "result") and name.isidentifier()
            words = with_code(name) if change.kind == "point" else escape(name)
            yield _change(context, change, printer.symbol_html(name) if is_symbol else words)


def _change(context: Context, change: Change, item: str) -> Line:
    kind = _CHANGE_WORDS.get(change.kind, change.kind.capitalize())
    texts = [change.old or "", change.new or ""]
    if context.settings.decimal_mark == "," and _is_numeric(context, change):
        texts = [_DECIMAL_MARKS.sub(_for_decimal_comma, text) for text in texts]
    return Line([kind, item, *map(escape, texts)])


def _is_numeric(context: Context, change: Change) -> bool:
    """A text such as the grade "8.8" is not."""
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
        text = f"<b>{count(failed, 'validation case')} failed.</b> See {link('validation', 'Validation')}."
        yield Text(text, "problem error")
    lines = [
        _summary_line(context, e) for section in context.outline.sections for e in section.entries if e.cases
    ]
    columns = [Column("No.", "name"), Column("Calc"), Column("Governing check")]
    columns += [Column("Utilization", "usage"), Column("Result", "status")]
    if lines:
        yield grid(columns, lines, "summary")
        yield Text(fill("legend.html"), "remark")
    else:
        yield Text("No calc ran.", "remark")
    yield from _omissions(package)


def _summary_line(context: Context, entry: Entry) -> Line:
    assert entry.governing and entry.status
    title = link(entry.anchor, escape(entry.title))
    if len(entry.cases) > 1:
        title += element("span", "aside", describe_cases(entry))
    calc = entry.governing
    if entry.status in FAILING and calc.status not in FAILING:
        calc = next(case for case in entry.cases if case.status in FAILING)
    points = [point for case in entry.cases for point in context.points.get(case.id, ())]
    if numbers := sorted({context.point_numbers[id(point)] for point in points}):
        listed = ", ".join(f"P{number}" for number in numbers)
        title += element("span", "aside", f"Open point{'s' * (len(numbers) > 1)} {listed}")
    omitted = (omission for case in entry.cases for omission in context.omitted_checks.get(case.id, ()))
    if lines := sorted({omission.line for omission in omitted if omission.line}):
        many = "s" * (len(lines) > 1)
        title += element(
            "span", "aside", f"The check{many} on line{many} {', '.join(map(str, lines))} did not run"
        )
    check, name = governing_check(calc), check_name(context, calc)
    name += element("span", "aside", (place := governing_place(calc)) and f"At {place}")
    unrated = {c.line for c in calc.checks if c.utilization is None and not c.required}
    unrated -= {c.line for c in calc.checks if c.utilization is not None}
    if unrated and check is not None and check.utilization is not None:
        name += element("span", "aside", f"Also {count(len(unrated), 'check')} with no utilization")
    cells = [entry.number, title, name, usage(context.printer, check)]
    return Line([*cells, entry.status], entry.status, entry.anchor)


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
        lines.append(Line([escape(name if line is None else f"{name}, line {line}"), with_code(reason)]))
    yield Text(
        "<b>Not run.</b>\u2002These belong to the project and are not in this package.", "caption", keep=True
    )
    yield grid([Column("Calc, check or file"), Column("Reason")], lines, "omitted")
