"""A reference as a document and a place in it."""

import re

_REFERENCE = re.compile(
    r"(.+?)(?:, (?=\d\d?\b|[A-Z]\.\d)|,? (?=(?:Eq|Sec|Ch|App|Fig)\.|Table |Annex |§))(.+)"
)


def document_of(reference: str) -> str:
    """ "AISC 360-22" of "AISC 360-22 Eq. E3-4"."""
    found = _REFERENCE.fullmatch(reference)
    return found[1] if found else reference


def shortened(reference: str, heading: str | None) -> str:
    """The place alone, if `heading` names the same document."""
    found = _REFERENCE.fullmatch(reference)
    if not found or not heading or document_of(heading) != found[1]:
        return reference
    return f"§{found[2]}" if re.match(r"\d|[A-Z]\.\d", found[2]) else found[2]
