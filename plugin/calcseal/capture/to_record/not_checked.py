"""What a design leaves out, less what the calc goes on to check."""

import re
from collections.abc import Sequence

from calcseal.capture.model.entries import Entry

_CLAUSE = re.compile(r" \(.*\)$")
_QUALIFYING = "with|without|no|not|including|excluding|from|by|due to|for|in"


def settle_not_checked(entries: Sequence[Entry]) -> None:
    """Turn each such list into prose.

    If there are several, nothing says which design a check is of, so the lists stay whole.
    """
    lists = [entry for entry in entries if entry.kind == "not checked"]
    labels = [entry.fields.get("label") or "" for entry in entries if entry.kind == "check"]
    for entry in lists:
        left = [m for m in entry.value if len(lists) > 1 or not any(_names(label, m) for label in labels)]
        heading = "Not checked" if len(lists) == 1 else "Not part of this check"
        entry.kind, entry.fields["text"] = "prose", f"**{heading}:** {'; '.join(left) or 'nothing else'}."


def _names(label: str, matter: str) -> bool:
    """As "Live load deflection" and "Deflection, live load" do, but not "Bending with deflection"."""
    words = re.escape(_CLAUSE.sub("", matter))
    if re.search(rf"\b({_QUALIFYING}) {words}", label, re.IGNORECASE):
        return False
    return re.search(rf"^{words}\b|\b{words}\s*(?:$|[,(:])", label, re.IGNORECASE) is not None
