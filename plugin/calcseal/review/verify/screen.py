"""What `verify` found, as one screen for an engineer, or with every list in full."""

from collections.abc import Iterable, Iterator, Sequence

from calcseal.review.verify.findings import (
    Arithmetic,
    AsSigned,
    Design,
    Finding,
    Findings,
    Identity,
    Intactness,
    Pages,
    Remark,
    Signatory,
    SignatureState,
    Sources,
)

MAX_LISTED = 4
"""Of each list, without --verbose."""
MAX_TEXT = 120

_INDENT = " " * 12
_FURTHER = "which `calcseal verify --verbose` lists"


def findings_lines(findings: Findings, verbose: bool = False) -> Iterator[str]:
    design = findings.design
    name = [design.project, design.revision and f"revision {design.revision}"] if design else []
    yield ": ".join(filter(None, [findings.file, ", ".join(filter(None, name))]))
    yield ""
    if design is not None:
        yield from design_lines(design, verbose, is_verified=findings.holds or findings.as_signed is not None)
        yield f"{_INDENT}content digest {design.digest if verbose else design.digest[:16]}"
    yield from _integrity(findings.integrity, findings.as_signed, verbose)
    yield from _identity(findings.identity, verbose)
    yield from _arithmetic(findings.arithmetic, verbose)
    yield from _sources(findings.sources, verbose)
    yield from _pages(findings.pages, findings.integrity.holds is not None, verbose)
    yield ""
    yield _conclusion(findings)


def design_lines(design: Design, verbose: bool = False, is_verified: bool = True) -> Iterator[str]:
    """The verdict, with the failed checks, what did not run and the open points."""
    reasons = f" ({'; '.join(design.reasons)})" if design.reasons else ""
    doubt = "" if is_verified else ", by the word of a package that does not verify"
    yield f"{'Design':<12}{design.verdict.upper()}{reasons}{_with_points(design)}{doubt}"
    points = sorted(design.points, key=lambda point: point.answer is not None)
    for entries in (
        [[_labelled(remark.kind.upper(), remark, verbose)] for remark in design.failures],
        [
            [_labelled(same[0].kind.upper(), same[0], verbose) + _also(same)]
            for same in _group(design.not_run, verbose)
        ],
        [list(_point(same, verbose)) for same in _group(points, verbose)],
    ):
        yield from (_INDENT + line for line in _some(entries, verbose))


def _with_points(design: Design) -> str:
    return f", with {design.points_in_words}" if design.points else ""


def _group(remarks: Iterable[Remark], verbose: bool) -> list[list[Remark]]:
    """What one line raised in several cases of one calc, together."""
    groups: dict[object, list[Remark]] = {}
    for number, remark in enumerate(remarks):
        key = (remark.calc or "").partition("[")[0], remark.kind, remark.line, remark.answer
        groups.setdefault(number if verbose or "[" not in (remark.calc or "") else key, []).append(remark)
    return list(groups.values())


def _also(same: list[Remark]) -> str:
    return f" (and {len(same) - 1:,} more like it)" if len(same) > 1 else ""


def _point(same: list[Remark], verbose: bool) -> Iterator[str]:
    point = same[0]
    yield _labelled("POINT", point, verbose) + _also(same)
    if point.answer is not None:
        yield f"{'':<10}Answer: {_clipped(point.answer, verbose)}"


def _labelled(label: str, remark: Remark, verbose: bool) -> str:
    return f"{label:<10}{_placed(remark, verbose)}"


def _placed(remark: Remark, verbose: bool) -> str:
    place = [
        remark.title,
        remark.sheet and f"sheet {remark.sheet}",
        verbose and remark.line and f"line {remark.line}",
    ]
    where = ", ".join(part for part in place if isinstance(part, str))
    return ": ".join(filter(None, [where, _clipped(remark.text, verbose)]))


def _clipped(text: str, verbose: bool) -> str:
    text = " ".join(text.split())
    return text if verbose or len(text) <= MAX_TEXT else text[:MAX_TEXT].rsplit(" ", 1)[0] + " ..."


def _some(entries: Sequence[Sequence[str]], verbose: bool) -> Iterator[str]:
    shown = entries if verbose or len(entries) <= MAX_LISTED else entries[: MAX_LISTED - 1]
    yield from (line for entry in shown for line in entry)
    if len(shown) < len(entries):
        yield f"and {len(entries) - len(shown):,} more, {_FURTHER}"


def _conclusion(findings: Findings) -> str:
    design, earlier = findings.design, findings.as_signed
    verdict = design and design.verdict.upper() + _with_points(design)
    if findings.holds:
        is_signed = findings.integrity.holds is not None
        sentences = ["The package verifies." if is_signed else "The record verifies; it is not signed."]
    elif earlier is not None and earlier.additions:
        added = _listed(earlier.additions)
        sentences = [f"Without the later {added}, it verifies as signed by {_signers(earlier.signatures)}."]
    else:
        return "The package DOES NOT VERIFY." + f" The verdict that it claims is {verdict}." * bool(design)
    if findings.pages.obstacle:
        sentences.insert(0, "The pages COULD NOT BE COMPARED.")
        sentences[1] = f"Apart from that: {sentences[1][0].lower()}{sentences[1][1:]}"
    if findings.identity.signers and findings.identity.holds is None:
        sentences.append("Who signed it was not checked.")
    if findings.sources.not_compared:
        sentences.append("Not every source was compared.")
    if not findings.arithmetic.is_whole:
        some = findings.arithmetic.equations_recomputed + findings.arithmetic.checks_recomputed
        sentences.append("Not every line was recomputed." if some else "No line was recomputed.")
    return " ".join([*sentences, f"The verdict of the design is {verdict}."])


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _signers(signatures: Sequence[SignatureState]) -> str:
    people = [f"{found.name} ({found.role})" for found in signatures if found.role not in ("tool", "other")]
    return _listed(people or ["the tool alone"])


def _part(
    title: str,
    finding: Finding,
    good: str,
    unchecked: str,
    details: Iterable[str],
    verbose: bool,
    bad: str = "DOES NOT HOLD",
    faults: Sequence[str] = (),
) -> Iterator[str]:
    states = {True: good, False: bad, None: f"not checked: {unchecked}"}
    yield f"{title:<12}{states[finding.holds]}"
    for line in (*_some([[f"! {fault}"] for fault in faults or finding.faults], verbose), *details):
        yield _INDENT + line


def _integrity(found: Intactness, earlier: AsSigned | None, verbose: bool) -> Iterator[str]:
    details = []
    if earlier is not None:
        details.append(f"The revision before that verifies as signed by {_signers(earlier.signatures)}.")
        details.append("What came later is not verified, and may hide what was signed: see --save-signed.")
    for signature in found.signatures:
        if verbose or signature.role != "tool" or not signature.intact:
            clock = f"timestamp of {signature.timestamp_by}" if signature.timestamp_by else "signer's clock"
            words = ["intact" if signature.intact else "BROKEN", signature.name or "signer unknown"]
            words += [f"{_minute(signature.time)} ({clock})"] if signature.time else []
            details.append(f"{signature.role:<10}{', '.join(words)}")
    if found.unsigned_roles:
        details.append(f"not signed: {', '.join(found.unsigned_roles)}")
    for stamp in found.timestamps if verbose else found.timestamps[-1:]:
        trust = {True: "trusted", False: "not trusted", None: ""}[stamp.trusted]
        words = ["intact" if stamp.intact else "BROKEN", trust, stamp.name or "", _minute(stamp.time or "")]
        details.append(f"document timestamp: {', '.join(filter(None, words))}")
    if found.validation_data:
        details.append("It holds long-term validation data. Revocation was not checked.")
    bad = "ADDED TO after signing" if earlier is not None and earlier.additions else "DOES NOT HOLD"
    good, unchecked = "OK: nothing has changed since signing", "a JSON record has no signature"
    return _part("Integrity", found, good, unchecked, details, verbose, bad)


def _minute(time: str) -> str:
    return time and f"{time[:16].replace('T', ' ')} UTC"


def _identity(found: Identity, verbose: bool) -> Iterator[str]:
    people = [signer for signer in found.signers if signer.role != "tool"]
    shown = found.signers if verbose or not people else people
    details = [line for signer in shown for line in _signer(signer, verbose)]
    unchecked = "there is no signature"
    if found.signers:
        unchecked = "anyone can make a key in any name. Compare the fingerprints, or give --trust CERT"
    good = "the tool's key is trusted; no person has signed"
    if any(signer.role != "other" for signer in people):
        good = "every signature on the cover is trusted"
    if verbose and any(signer.trusted for signer in found.signers):
        details.append("Certificates were judged as at the time of signing. Revocation was not checked.")
    return _part("Identity", found, f"OK: {good}", unchecked, details, verbose)


def _signer(signer: Signatory, verbose: bool) -> Iterator[str]:
    source = f"{'issued by' if signer.trusted else 'names as issuer'} {signer.issuer}"
    words = [
        {True: "trusted", False: "not trusted", None: ""}[signer.trusted],
        signer.name,
        ("" if "self-signed" in signer.name else "self-signed") if signer.self_signed else source,
        f"valid to {signer.expires}" * verbose,
        {True: "timestamp trusted", False: "timestamp not trusted", None: ""}[signer.timestamp_trusted],
        f"SHA-256 {signer.sha256}" * (verbose or not signer.trusted),
    ]
    yield f"{signer.role:<10}{', '.join(filter(None, words))}"
    if signer.warning and (
        signer.trusted is not False or signer.role in ("tool", "other")
    ):  # or it is a fault
        yield f"{'':<10}Warning: {signer.warning}"


def _arithmetic(found: Arithmetic, verbose: bool) -> Iterator[str]:
    def of_kind(kind: str) -> list[Remark]:
        return [remark for remark in found.remarks if remark.kind == kind]

    counts = (
        f"recomputed {found.equations_recomputed:,} of {found.equations:,} equations "
        f"and {found.checks_recomputed:,} of {found.checks:,} checks"
    )
    details = [counts] if not found.holds and found.equations + found.checks else []
    if found.checks_folded:
        details.append(
            f"Checks that ran on rows or passes that are not printed: {found.checks_folded:,}. "
            "The record only counts them, so they were not recomputed."
        )
    for title, remarks in (
        ("Not recomputed, so check by hand", of_kind("not recomputed")),
        ("Taken as given", of_kind("taken as given")),
    ):
        if remarks and verbose:
            details += [f"{title} ({len(remarks):,}):", *(f"  {_placed(item, True)}" for item in remarks)]
        elif remarks:
            details.append(f"{title}: {len(remarks):,}, in {_calcs(remarks)}")
    state = "OK" if found.is_whole else "IN PART"
    if not found.is_whole and not (
        found.equations_recomputed if found.equations else found.checks_recomputed
    ):
        state = "NOT CHECKED"
    good = f"{state}: {counts}" if found.equations + found.checks else "no equation or check to recompute"
    faults = [_placed(remark, verbose) for remark in of_kind("fault")]
    return _part("Arithmetic", found, good, "", details, verbose, faults=faults)


def _calcs(remarks: list[Remark]) -> str:
    first, others = remarks[0], len({(remark.calc or "").partition("[")[0] for remark in remarks}) - 1
    place = f"{first.title}{f', sheet {first.sheet}' * bool(first.sheet)}"
    return f"{place}, and {others:,} more calc{'s' * (others > 1)} (--verbose)" if others else place


def _pages(found: Pages, is_pdf: bool, verbose: bool) -> Iterator[str]:
    unchecked = "the pages were not compared with the record; give --pages"
    details = [f"not compared: {what}" for what in found.not_compared if found.holds is not None]
    if found.obstacle or found.faults:
        details.append("To read the record itself, make a copy: calcseal render FILE --out copy.pdf")
    good = f"OK: all {found.sheets:,} sheets look as the record gives them"
    why = found.obstacle or (unchecked if is_pdf else "a JSON record has none")
    return _part("Pages", found, good, why, details, verbose)


def _sources(found: Sources, verbose: bool) -> Iterator[str]:
    count, converted = len(found.matched), found.other_line_endings
    matched = "1 file is the one" if count == 1 else f"{count:,} files are the ones"
    matched += " that made the package"
    if converted:
        matched += f", {len(converted):,} with other line endings (CRLF or LF)"
    details = [matched] if found.faults and count else []
    if verbose:
        details += [f"  {path}{' (other line endings)' * (path in converted)}" for path in found.matched]
    if found.not_compared:
        details += _some([[f"not compared: {path}"] for path in found.not_compared], verbose)
        details.append("These lay outside the project. To compare one, copy it to that path under --sources.")
    state = "IN PART" if found.not_compared else "OK"
    return _part("Sources", found, f"{state}: {matched}", "give --sources DIR", details, verbose)
