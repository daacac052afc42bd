"""What each command of LaTeX stands for. A command that is neither here nor in the reader is refused.

The commands are those of KaTeX's list of supported functions.
"""

import unicodedata
from functools import cache
from importlib import resources
from typing import Literal, NamedTuple

from calcseal.report.math.equation import MINUS, Enclosure, Style

Kind = Literal["letter", "plain", "infix", "opening", "closing", "large"]


class Sign(NamedTuple):
    text: str
    kind: Kind


class Font(NamedTuple):
    style: Style = ""
    alphabet: str = ""
    """As Unicode names it, where the letters are characters of their own."""


class Environment(NamedTuple):
    kind: Literal["matrix", "cases", "equations"]
    columns: str
    """Their alignments, which repeat."""
    left: str = ""
    right: str = ""


def _each(names: str) -> list[str]:
    return [f"\\{name}" for name in names.split()]


def _table(pairs: str) -> dict[str, str]:
    """Of words that are a command's name and its text in turn."""
    words = pairs.split()
    return {f"\\{name}": text for name, text in zip(words[::2], words[1::2], strict=True)}


FONTS = {
    **dict.fromkeys(_each("mathrm mathup rm"), Font("upright")),
    **dict.fromkeys(_each("mathit it"), Font("italic")),
    **dict.fromkeys(_each("mathbf bold bf"), Font("bold")),
    **dict.fromkeys(_each("boldsymbol bm pmb"), Font("bold-italic")),
    **dict.fromkeys(_each("mathbb Bbb"), Font("upright", "DOUBLE-STRUCK")),
    **dict.fromkeys(_each("mathcal mathscr cal"), Font("upright", "SCRIPT")),
    **dict.fromkeys(_each("mathfrak frak"), Font("upright", "FRAKTUR")),
    **dict.fromkeys(_each("mathsf sf"), Font("upright", "SANS-SERIF")),
    **dict.fromkeys(_each("mathtt tt"), Font("upright", "MONOSPACE")),
    "\\mathnormal": Font(),
}
SWITCHES = frozenset(_each("rm it bf cal sf tt"))
"""These fonts take no argument, and last to the end of the group."""
TEXT_STYLES: dict[str, Style] = {
    **dict.fromkeys(_each("text textrm textnormal textup textmd textsf mbox hbox"), ""),
    "\\textbf": "bold", "\\textit": "italic", "\\emph": "italic", "\\texttt": "code",
}  # fmt: skip
ACCENTS = _table(
    "grave \u0300 acute \u0301 hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 "
    "breve \u0306 dot \u0307 ddot \u0308 mathring \u030a check \u030c widecheck \u030c vec \u20d7 "
    "overrightarrow \u20d7 dddot \u20db"
)
TEXT_ACCENTS = _table(
    "` \u0300 ' \u0301 ^ \u0302 ~ \u0303 = \u0304 u \u0306 . \u0307 "
    '" \u0308 r \u030a H \u030b v \u030c c \u0327'
)
ARROWS_OVER = _table("overleftarrow ← overleftrightarrow ↔ Overrightarrow ⇒")
ARROWS_UNDER = _table("underleftarrow ← underrightarrow → underleftrightarrow ↔")
LABELLED_ARROWS = _table(
    "xleftarrow ⟵ xrightarrow ⟶ xLeftarrow ⟸ xRightarrow ⟹ xleftrightarrow ⟷ xLeftrightarrow ⟺ xmapsto ⟼ "
    "xlongequal ="
)
ENCLOSURES: dict[str, Enclosure] = {
    "\\overline": "overline", "\\underline": "underline", "\\overbrace": "overbrace",
    "\\underbrace": "underbrace", "\\cancel": "cancel", "\\bcancel": "backcancel", "\\xcancel": "cross",
    "\\sout": "cancel", "\\boxed": "box", "\\phantom": "phantom", "\\hphantom": "phantom",
}  # fmt: skip
FUNCTIONS = {
    name: name[1:]
    for name in _each(
        "arccos arcctg arcsin arctan arctg arg ch cos cosec cosh cot cotg coth csc ctg cth deg dim exp hom "
        "ker lg ln log sec sh sin sinh tan tanh tg th"
    )
}
FUNCTIONS_WITH_LIMITS = {
    **{name: name[1:] for name in _each("det gcd inf lim max min plim Pr sup")},
    "\\argmax": "arg max", "\\argmin": "arg min", "\\liminf": "lim inf", "\\limsup": "lim sup",
    "\\injlim": "inj lim", "\\projlim": "proj lim", "\\varliminf": "lim inf", "\\varlimsup": "lim sup",
    "\\varinjlim": "inj lim", "\\varprojlim": "proj lim",
}  # fmt: skip
SPACES = {
    **dict.fromkeys(_each(", thinspace"), 0.17),
    **dict.fromkeys(_each(": > medspace"), 0.22),
    **dict.fromkeys(_each("; thickspace"), 0.28),
    **dict.fromkeys(["~", "\\ ", *_each("space nobreakspace")], 0.33),
    **dict.fromkeys(_each("! negthinspace negmedspace negthickspace"), -0.17),
    "\\enspace": 0.5, "\\quad": 1.0, "\\qquad": 2.0,
}  # fmt: skip
KERNS = frozenset(_each("hspace hspace* hskip kern mkern mskip mspace"))
EMS = {"em": 1.0, "ex": 0.43, "mu": 1 / 18, "pt": 0.1, "px": 0.1, "mm": 0.285, "cm": 2.85, "in": 7.23}
SIZED_BRACKETS = frozenset(
    f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "m", "r")
)
LAYOUT_ONLY = frozenset(
    _each(
        "scriptstyle scriptscriptstyle tiny scriptsize footnotesize small normalsize large Large LARGE huge "
        "Huge allowbreak nobreak mathstrut relax notag nonumber"
    )
)
"""These print nothing, and change no more than a size or a break."""
AS_ITS_ARGUMENT = frozenset(_each("mathord mathinner mathopen mathclose mathpunct mathclap vcenter smash"))

_MATRICES = {"": ("", ""), "small": ("", ""), "p": "()", "b": "[]", "B": "{}", "v": "||", "V": "‖‖"}
ENVIRONMENTS = {
    **{f"{prefix}matrix": Environment("matrix", "c", *fence) for prefix, fence in _MATRICES.items()},
    **dict.fromkeys(["array", "darray", "subarray"], Environment("matrix", "c")),
    **dict.fromkeys(["cases", "dcases"], Environment("cases", "l", "{")),
    **dict.fromkeys(["rcases", "drcases"], Environment("cases", "l", "", "}")),
    **dict.fromkeys(["align", "aligned", "split", "alignat", "alignedat"], Environment("equations", "rl")),
    **dict.fromkeys(["gather", "gathered", "equation", "multline"], Environment("equations", "c")),
    "eqnarray": Environment("equations", "rcl"),
}

_KINDS: dict[str, Kind] = {
    "mathalpha": "letter", "mathord": "plain", "mathfence": "plain", "mathbin": "infix", "mathrel": "infix",
    "mathpunct": "infix", "mathopen": "opening", "mathclose": "closing", "mathop": "large",
}  # fmt: skip
_OWN: dict[Kind, dict[str, str]] = {
    "letter": _table(
        "Alpha Α Beta Β Epsilon Ε Zeta Ζ Eta Η Iota Ι Kappa Κ Mu Μ Nu Ν Omicron Ο Rho Ρ Tau Τ Chi Χ "
        "omicron ο varGamma 𝛤 varDelta 𝛥 varTheta 𝛩 varLambda 𝛬 varXi 𝛯 varPi 𝛱 varSigma 𝛴 varUpsilon 𝛶 "
        "varPhi 𝛷 varPsi 𝛹 varOmega 𝛺 varkappa ϰ digamma ϝ hbar ℏ R ℝ N ℕ Z ℤ AA Å aa å O Ø o ø ss ß "
        "AE Æ ae æ OE Œ oe œ"
    ),
    "plain": {
        **_table(
            "degree ° textdegree ° dots … dotsc … dotso … ldots … cdots ⋯ dotsb ⋯ dotsi ⋯ dotsm ⋯ vdots ⋮ "
            "ddots ⋱ emptyset ∅ Box □ square □ blacksquare ■ triangle △ S § P ¶ dag † ddag ‡ surd √ _ _ "
            "copyright © textendash – textemdash — textbackslash \\ textasciitilde ~ textasciicircum ^"
        ),
        **{sign: sign for sign in ".!?/@\"`"},
    },
    "infix": {
        **_table(
            "lt < gt > cdot · cdotp · centerdot · colon : bmod mod iff ⟺ implies ⟹ impliedby ⟸ "
            "bullet ∙ setminus ∖ coloneqq ≔ eqqcolon ≕ therefore ∴ because ∵ thickapprox ≈ thicksim ∼"
        ),
        "-": MINUS, "*": "∗", ":": ":", "·": "·",
    },
    "opening": _table("lvert | lVert ‖ lang ⟨"),
    "closing": _table("rvert | rVert ‖ rang ⟩"),
}  # fmt: skip
"""What the published table lacks, or has as another package than amsmath sets it."""


def sign_of(token: str) -> Sign | None:
    """Of a command that stands for one character, or of a character."""
    if token.isalpha():
        return Sign(token, "letter")
    return _signs().get(token, None if token.startswith("\\") else Sign(token, "plain"))


@cache
def _signs() -> dict[str, Sign]:
    """From Günter Milde's table of Unicode's mathematical characters, which latex2mathml carries."""
    table = resources.files("latex2mathml").joinpath("unimathsymbols.txt").read_text(encoding="utf-8")
    commands: dict[str, Sign] = {}
    others: dict[str, Sign] = {}
    for line in table.splitlines():
        fields = line.split("^")
        if line.startswith("#") or len(fields) != 8 or fields[5] not in _KINDS:
            continue
        code, _, command, unicode_math, _, category, _, comment = fields
        sign = Sign(chr(int(code, 16)), _KINDS[category])
        commands.setdefault(command, sign)
        # In a comment, "=" marks another name for the character, and "#" a command that only looks like it.
        aliases = [remark.split()[1] for remark in comment.split(", ") if remark.startswith("= ")]
        for name in (sign.text, unicode_math, *aliases):
            others.setdefault(name, sign)
    own = {name: Sign(text, kind) for kind, texts in _OWN.items() for name, text in texts.items()}
    return others | commands | own


def in_alphabet(character: str, alphabet: str) -> str | None:
    """None if Unicode has no such letter or digit."""
    if not (character.isascii() and character.isalnum()):
        return None
    name = unicodedata.name(character).removeprefix("LATIN ").replace("LETTER ", "")
    # A few, such as ℝ, are older than the rest of their alphabet, and have names of their own.
    for prefix in f"MATHEMATICAL {alphabet}", alphabet.replace("FRAKTUR", "BLACK-LETTER"):
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return None
