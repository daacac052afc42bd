"""`calcseal verify --pages`: whether the sheets of a PDF are those that its record gives."""

import tempfile
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from calcseal.errors import CalcsealError, InputError
from calcseal.record import Package
from calcseal.report.assets.project_files import CarriedFiles
from calcseal.report.pdf import Rendered, render_pdf
from calcseal.review.reading.carried import Carried, Facts, read_carried
from calcseal.review.reading.signatures import DamagedPdf, open_pdf
from calcseal.review.verify.findings import Pages
from calcseal.review.verify.overlays import overlays
from calcseal.review.verify.pictures import differing_sheets

_TOO_OLD = "the PDF does not carry the settings that drew it; those of calcseal's first release do not"


def check_pages(package: Package, sealed: bytes, shown: bytes) -> Pages:
    """`sealed` is the revision that the tool signed, and `shown` the one whose sheets are compared."""
    try:
        if (carried := read_carried(sealed)) is None:
            raise InputError(_TOO_OLD)
        redrawn = _draw_again(package, carried)
    except CalcsealError as error:
        return Pages(holds=None, obstacle=str(error).partition("\n")[0].rstrip("."))
    differing = differing_sheets(shown, redrawn.pdf, redrawn.bound_areas)
    others = _other_software(carried.facts, redrawn)
    found = Pages(holds=None, sheets=redrawn.sheets, bound_in=sorted(redrawn.bound_areas))
    found.not_compared = list(_not_compared(carried.facts, found.bound_in))
    found.faults = list(_overlaid(shown, redrawn))
    if differing and others and not found.faults:
        found.obstacle = (
            f"this installation cannot draw the same pages ({sheet_list(differing)} came out otherwise). "
            f"It differs in {'; '.join(others)}"
        )
        return found
    if differing and not others:
        verb = "differs" if len(differing) == 1 else "differ"
        found.faults.insert(0, f"{sheet_list(differing)} {verb} from what the record gives")
        found.differing = differing
    found.holds = not found.faults
    return found


def _draw_again(package: Package, carried: Carried) -> Rendered:
    with tempfile.TemporaryDirectory(prefix="calcseal-") as folder:
        try:
            settings, files = carried.settings(Path(folder)), CarriedFiles(carried.files)
            return render_pdf(package, settings, files, {}, bound=carried.blank_appendices())
        except CalcsealError:
            raise
        except Exception as error:  # a record that loads may still be one that no run gives
            raise InputError(f"its record cannot be drawn ({type(error).__name__}: {error})") from None


def _other_software(facts: Facts, redrawn: Rendered) -> list[str]:
    here = redrawn.installation
    there = {name: facts.installation.get(name, "unknown") for name in here}
    return [
        f"{name} ({there[name] or 'none'} there, {here[name] or 'none'} here)"
        for name in here
        if there[name] != here[name]
    ]


def _overlaid(shown: bytes, redrawn: Rendered) -> Iterator[str]:
    found: dict[str, list[int]] = defaultdict(list)
    try:
        with open_pdf(shown) as pdf:
            for what, sheet in overlays(pdf, redrawn.boxes, redrawn.sheets - len(redrawn.bound_areas)):
                found[what] += [sheet] if sheet else []
    except DamagedPdf:
        yield "the pages are damaged, so viewers may not show them alike"
    for what, sheets in found.items():
        yield f"{what} {sheet_list(sheets)}" if sheets else what


def _not_compared(facts: Facts, bound_in: list[int]) -> Iterator[str]:
    if bound_in:
        yield f"what is bound in on {sheet_list(bound_in)}, inside the frame"
    yield "what signers put in the cover's boxes"
    own = {
        "logo": facts.logo,
        "style sheet": facts.css,
        "fonts": any(facts.fonts.values()),
        "images in prose": any(key.startswith("image") for key in facts.files),
    }
    if names := [name for name, given in own.items() if given]:
        yield f"the author's own files, which are drawn as the PDF carries them ({', '.join(names)})"


def sheet_list(numbers: list[int]) -> str:
    """Such as "sheets 1, 4 to 9"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    words = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return f"sheet{'s' * (len(numbers) > 1)} {', '.join(words)}"
