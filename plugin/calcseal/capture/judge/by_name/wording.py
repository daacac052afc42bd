"""What the author's words and names say about a design. English, with a few verdicts of other languages."""

import re

_FAILING = (
    r"\b(FAIL(S|ED)?|NOK|NOT (OK|OKAY|SAFE|ADEQUATE|ACCEPTABLE|SATISFIED|VERIFIED)|NO GOOD|INADEQUATE"
    r"|INSUFFICIENT|UNACCEPTABLE|OVER(STRESS|LOAD|HEAT)ED|NON-?COMPLIANT"
    r"|UNSAFE|NICHT ERFÜLLT|NO CUMPLE|NON VÉRIFIÉE?)\b|[✗✘❌]"
)
SHOUTED = re.compile(_FAILING)
SAID = re.compile(_FAILING, re.IGNORECASE)
NO_GOOD = re.compile(r"\bN\.?G\b")
"""It is a verdict only in a function that says "OK" too. Elsewhere it may be natural gas."""
PASSING = re.compile(
    r"\b(OK|OKAY|O\.K|PASS(ES|ED)?|ADEQUATE|SATISF(IED|ACTORY)|SAFE|ACCEPTABLE|COMPLI(ES|ANT)|ERFÜLLT|CUMPLE|VÉRIFIÉE?)\b|[✓✔✅]",
    re.IGNORECASE,
)
_LIMIT = r"(limit|allow|capacity|permi|resistance|rating|maximum)"
COMPLAINT = re.compile(
    rf"\btoo \w|\bexceed.*{_LIMIT}|{_LIMIT}.*\bexceeded|\b(warning|unstable|redesign|revise|increase)\b"
    r"|\bnot (pass|work|comply|converge|covered|met|enough|sufficient)",
    re.IGNORECASE,
)
"""It means failure only where it is all that a branch does."""

EXCUSING = re.compile(r"\b(no\b.*|not) (needed|required|necessary|applicable)\b|\bneed not\b|\bn/a\b", re.I)
"""A text opposite "OK" is taken for a verdict of failure, unless it is one of these."""
TRUE_IS_BAD = re.compile(
    r"(^|_)(fail(s|ed)?|exceed(s|ed)|over(stressed|loaded|turns|tops|heats|flows)|unsafe|unstable|surcharged"
    r"|liquefies|buckles|slides|floods|flooded|condenses|cavitates|too)($|_)"
)
FAILURES = re.compile(r"fail(s|ed|ing|ures)?|nfail|violations|overstressed|overloaded|unsafe|inadequate")
UTILIZATION = re.compile(r"(eta|η|util\w*|unity\w*|dcr|DCR|ur|UR|uc|UC|UF|IR|interaction)(_\w+)?")
SAFETY_FACTOR = re.compile(r"(FS|FoS|FOS|fos|RF|safety_factor|factor_of_safety)(_\w+)?")
MARGIN = re.compile(r"(MS|MoS|MOS|margin)(_\w+)?")
SWITCH = re.compile(r"(^|_)(check|skip|run|do|enabled?)($|_)", re.IGNORECASE)
"""A flag that turns checks on and off, and states no fact of the design."""


def is_passing(text: str) -> bool:
    return bool(PASSING.search(text)) and not SAID.search(text)
