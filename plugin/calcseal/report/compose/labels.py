"""What to call a check. The message of an assert may be its name, or what to say if it fails."""

import re

from calcseal.record import Check

_BAD = re.compile(
    r"\b(exceed(s|ed)?|fail(s|ed)?|violate[sd]|too|(is|are|lies|falls) outside|out of (range|limits?|bounds)"
    r"|over-?(stressed|loaded|utili[sz]ed|reinforced)|under-?(sized|designed)|in(sufficient|adequate|valid)"
    r"|un(safe|stable|acceptable|satisfactory)|excessive|no good|NG)\b"
    r"|(^|[-–—,.:;] )(increase|reduce|revise|redesign|resize)\b"
    r"|^(the )?\w+ (buckles|yields|slides|overturns|will \w+)\W*$",
    re.IGNORECASE,
)
_NEGATED = re.compile(r"\b(not|no|never|cannot)\b(?! good)|n['’]t\b", re.IGNORECASE)
_GOOD = re.compile(
    r"\b(ok(ay)?|adequate|sufficient|enough|satisf\w+|met|meet|pass(ed)?|safe|stable|acceptable|within|fit"
    r"|compl(y|iant)|permitted|allowed|verified|carry|resist|converged?)\b",
    re.IGNORECASE,
)
_STATES = re.compile(r"\b(is|are|was|has|have|does|do)\b|n['’]t\b", re.IGNORECASE)
_DEMANDS = re.compile(r"\b(must|shall|should|may|if|whether|when|where|that)\b", re.IGNORECASE)
_UNWANTED = re.compile(
    r"\b(is|are) (not )?(slender|non-?compact|cracked|required|needed|"
    r"(greater|larger|more|higher) than (the )?(allow|capac|limit|resist|permi)\w+)\b"
    r"|(^|\w )(needs|requires) \w",
    re.IGNORECASE,
)


def reads_as_failure(check: Check) -> bool:
    """Whether its message states a fault, as "Beam is overstressed" and "Shear not OK" do."""
    text = check.label or ""
    if _NEGATED.search(text):
        denies = _STATES.search(text) and not _DEMANDS.search(text) and not text.lower().startswith("no ")
        return bool(_GOOD.search(text) or denies) and not (_BAD.search(text) or _UNWANTED.search(text))
    contrary = {"lt": " > ", "le": " > ", "gt": " < ", "ge": " < "}.get(check.expr.op)
    is_alarm = text.endswith("!") and not _GOOD.search(text)
    return (
        bool(_BAD.search(text) or _UNWANTED.search(text))
        or is_alarm
        or (contrary is not None and contrary in text)
    )


def check_title(check: Check) -> str | None:
    """Never a fault that was not found."""
    label = None if check.passed and reads_as_failure(check) else check.label
    return label or check.description
