"""Reads LaTeX. It sets only what it knows the meaning of, and refuses the whole of anything else.

The converters on PyPI pass over what they do not know: they drop a `\\\\`, or print `[8pt]` as a factor.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import cycle, groupby, islice

from calcseal.report.math.equation import (
    Accent,
    Enclosed,
    Fence,
    Fraction,
    Large,
    Letter,
    Node,
    Nodes,
    Number,
    Operator,
    Root,
    Row,
    Run,
    Scripts,
    Space,
    Style,
    Table,
    Words,
    as_one,
    stretches_of,
)  # fmt: skip
from calcseal.report.math.latex import vocabulary
from calcseal.report.math.latex.rows import OpenRow
from calcseal.report.math.latex.vocabulary import Environment, Font, Sign, in_alphabet, sign_of
from calcseal.report.math.symbols import is_capital_greek

MAX_LENGTH = 20_000
MAX_DEPTH = 40

_TOKEN = re.compile(r"\\(?:tag|operatorname|hspace)\*|\\[A-Za-z]+|\\.|.", re.DOTALL)
_DIGITS = re.compile(r"[0-9]*(?:\.[0-9]+)?")
_LETTERS = re.compile(r"[A-Za-z]*")
_LENGTH = re.compile(rf"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))\s*({'|'.join(vocabulary.EMS)})")
_ROW_GAP = re.compile(rf"\*?(?:\[{_LENGTH.pattern}\s*\])?")
_PLAIN_ARGUMENT = re.compile(r"\s*\{([^{}]*)\}")
_SIDE = re.compile(r"\[([lcr])\]")
_POSITION = re.compile(r"\[[tcb]\]")
_SPACES = re.compile(r"\s*")
_ROW_ENDS = ("\\\\", "\\cr", "\\newline")
_ENDS = frozenset({"", "}", "&", "\\right", "\\end", *_ROW_ENDS})
_BETWEEN_HALVES = ("\\over", "\\atop", "\\choose")
_SCRIPT_SIGNS = ("_", "^", "'", "\\limits", "\\nolimits")
_INTEGRALS = "∫∬∭⨌∮∯∰"
_TOO_DEEP = "It is nested too deeply. Write it as several equations."
_TAG_GAP = Space(3)


class Unreadable(Exception):
    """Its message gives the cause and a remedy."""


def read(latex: str, display: bool) -> Node:
    """Raises `Unreadable`."""
    if len(latex) > MAX_LENGTH:
        raise Unreadable(f"It is longer than {MAX_LENGTH:,} characters. Write it as several equations.")
    return _Reader(latex, display).whole()


@dataclass(frozen=True, slots=True)
class _Context:
    """What holds to the end of a group."""

    is_display: bool
    font: Font
    is_script: bool = False
    depth: int = 0


class _Reader:
    def __init__(self, latex: str, display: bool) -> None:
        self._latex = latex
        self._place = 0
        self._context = _Context(display, Font())
        self._tag: Node | None = None
        """Of the row that is being read."""

    def whole(self) -> Node:
        body = self._table(Environment("equations", "c"))
        self._expect("")
        if _depth(body) > MAX_DEPTH:
            raise Unreadable(_TOO_DEEP)
        return body

    # Tokens

    def _raw_token(self) -> str:
        found = _TOKEN.match(self._latex, self._place)
        if found is None:
            return ""
        self._place = found.end()
        return "\\ " if found[0][1:].isspace() else found[0]

    def _token(self) -> str:
        """The next that is no space; or, at the end, nothing."""
        while (token := self._raw_token()).isspace():
            pass
        return token

    def _peek(self) -> str:
        place, token = self._place, self._token()
        self._place = place
        return token

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._latex, self._place)
        if found:
            self._place = found.end()
        return found

    def _rest(self, pattern: re.Pattern[str]) -> str:
        found = self._match(pattern)
        return found[0] if found else ""

    def _expect(self, wanted: str) -> None:
        token = self._token()
        if not token and wanted:
            raise Unreadable(f"It ends where `{wanted}` is still needed. Add that.")
        if token != wanted:
            raise _misplaced(token)

    @contextmanager
    def _group(self, *, font: Font | None = None, is_script: bool = False) -> Iterator[None]:
        outer = self._context
        if outer.depth > MAX_DEPTH:
            raise Unreadable(_TOO_DEEP)
        self._context = _Context(
            outer.is_display and not is_script,
            font or outer.font,
            outer.is_script or is_script,
            outer.depth + 1,
        )
        yield
        self._context = outer

    # Rows and arguments

    def _row(self, end: str = "") -> Node:
        """As far as `end`, or anything else that ends a row."""
        with self._group():
            top = self._half(end)
            if self._peek() not in _BETWEEN_HALVES:
                return top
            command, bottom = self._token(), self._half(end)
            if command == "\\over":
                return Fraction(top, bottom, self._context.is_display)
            column = Table(((top,), (bottom,)), "c")
            return Fence(column) if command == "\\choose" else column

    def _half(self, end: str) -> Node:
        row = OpenRow(self._context.is_script)
        while (token := self._peek()) not in _ENDS and token not in (end, *_BETWEEN_HALVES):
            if token in _SCRIPT_SIGNS:
                row.nodes.append(self._scripted(row.take_base()))
                continue
            self._token()
            if token in vocabulary.SIZED_BRACKETS:
                token = self._bracket_token(token)
            sign = sign_of(token)
            if sign and sign.kind == "opening" and token != "{":
                row.open(sign.text)
            elif sign and sign.kind == "closing":
                row.close(sign.text)
            else:
                row.nodes += self._atom(token + self._rest_of_word(token))
        return row.whole()

    def _rest_of_word(self, start: str) -> str:
        """The digits of a number, or the letters of an upright word."""
        if start.isascii() and start.isdigit():
            return self._rest(_DIGITS)
        return self._rest(_LETTERS) if start.isalpha() and self._context.font == Font("upright") else ""

    def _argument(self, command: str, *, font: Font | None = None, is_script: bool = False) -> Node:
        token = self._token()
        with self._group(font=font, is_script=is_script):
            row = OpenRow(self._context.is_script)
            if token not in _ENDS and token not in _SCRIPT_SIGNS:
                row.nodes += self._atom(token)
        if not row.nodes:
            raise Unreadable(f"`{command}` lacks an argument. Put all of it in braces.")
        return row.whole()

    def _optional(self) -> Node | None:
        if self._peek() != "[":
            return None
        self._token()
        with self._group(is_script=True):
            node = self._row("]")
        self._expect("]")
        return node

    def _plain_argument(self, command: str) -> str:
        found = self._match(_PLAIN_ARGUMENT)
        if found is None:
            raise Unreadable(f"`{command}` lacks a plain argument. Add it, in braces.")
        return found[1].strip()

    def _scripted(self, base: Node, takes_limits: bool = False) -> Node:
        """Limits stand under and over a brace always, and a sum or a function only in a display."""
        is_brace = isinstance(base, Enclosed) and base.kind in ("overbrace", "underbrace")
        takes_limits = base.are_limits if isinstance(base, Large) else takes_limits
        are_limits = is_brace or (takes_limits and self._context.is_display)
        scripts: dict[str, Node] = {}
        primes = ""
        while self._peek() in _SCRIPT_SIGNS:
            token = self._token()
            if token in scripts:
                raise Unreadable(f"One base has `{token}` twice. Group them with braces.")
            if token == "'":
                if "^" in scripts:
                    raise Unreadable("A prime follows a power. Write the prime first, or group with braces.")
                primes += "′"
            elif token in ("_", "^"):
                scripts[token] = self._argument(token, is_script=True)
            else:
                are_limits = token == "\\limits"
        below, above = scripts.get("_"), scripts.get("^")
        if primes:
            above = Row((Operator(primes, "mark"), above)) if above else Operator(primes, "mark")
        if isinstance(base, Large) and not (base.below or base.above or base.body):
            return Large(base.sign, below, above, are_limits=are_limits)
        return Scripts(base, below, above, are_limits) if below or above else base

    # What one token stands for

    def _atom(self, token: str) -> Nodes:
        """With the arguments that it takes."""
        if token == "{":
            body = self._row()
            self._expect("}")
            return (_grouped(body),)
        if token in ("%", "#", "$"):
            raise Unreadable(f"`{token}` has a meaning of its own in LaTeX. Write `\\{token}` for the sign.")
        if token in vocabulary.SPACES:
            return (Space(vocabulary.SPACES[token]),)
        if token[0].isascii() and token[0].isdigit():
            return (self._number(token),)
        if token.startswith("\\"):
            if self._sets_context(token):
                return ()
            if node := self._listed_command(token) or self._command(token):
                return (node,)
        sign = sign_of(token)
        if sign is None:
            raise _unknown(token)
        return (self._sign(sign),)

    def _number(self, digits: str) -> Node:
        font = self._context.font
        if "bold" in font.style or (font.alphabet and in_alphabet("0", font.alphabet)):
            return as_one(tuple(self._letter(digit) for digit in digits))
        return Number(digits)

    def _letter(self, text: str) -> Node:
        style, alphabet = self._context.font
        if alphabet and text != ".":
            styled = in_alphabet(text, alphabet)
            if styled is None:
                raise Unreadable(f"No font has `{text}` in the {alphabet.lower()} style. Use another style.")
            return Letter(styled, style)
        if style == "bold-italic" and (is_capital_greek(text) or not text.isalpha()):
            style = "bold"
        return Letter(text, style or ("upright" if is_capital_greek(text) else ""))

    def _sign(self, sign: Sign) -> Node:
        match sign.kind:
            case "letter":
                return self._letter(sign.text)
            case "infix":
                return Operator(sign.text)
            case "large":
                return Large(sign.text, are_limits=sign.text not in _INTEGRALS)
        if unicodedata.combining(sign.text[0]):
            raise Unreadable("It has a combining accent. Write a command, such as `\\bar{x}`.")
        return Operator(sign.text, "mark" if sign.text in "′″‴" else "tight")

    def _sets_context(self, command: str) -> bool:
        """Whether it is one of the commands that print nothing where they stand."""
        if command in vocabulary.SWITCHES:
            self._context = replace(self._context, font=vocabulary.FONTS[command])
        elif command in ("\\displaystyle", "\\textstyle"):
            self._context = replace(self._context, is_display=command == "\\displaystyle")
        elif command in ("\\tag", "\\tag*"):
            if self._tag:
                raise Unreadable("One equation has two tags. Remove one.")
            text = self._text(command)
            self._tag = text if command == "\\tag*" else Row((Words("("), text, Words(")")))
        elif command == "\\label":
            self._plain_argument(command)
        elif command == "\\vphantom":
            self._argument(command)
        else:
            return command in vocabulary.LAYOUT_ONLY
        return True

    def _listed_command(self, command: str) -> Node | None:
        if command in vocabulary.FONTS:
            return self._argument(command, font=vocabulary.FONTS[command])
        if command in vocabulary.TEXT_STYLES:
            return self._text(command)
        if command in vocabulary.ACCENTS:
            return Accent(self._argument(command), vocabulary.ACCENTS[command])
        if command in vocabulary.ENCLOSURES:
            return Enclosed(self._argument(command), vocabulary.ENCLOSURES[command])
        if command in vocabulary.ARROWS_OVER:
            arrow = Operator(vocabulary.ARROWS_OVER[command], "tight")
            return Scripts(self._argument(command), None, arrow, are_limits=True)
        if command in vocabulary.ARROWS_UNDER:
            arrow = Operator(vocabulary.ARROWS_UNDER[command], "tight")
            return Scripts(self._argument(command), arrow, None, are_limits=True)
        if command in vocabulary.LABELLED_ARROWS:
            below, above = self._optional(), self._argument(command, is_script=True)
            return Scripts(Operator(vocabulary.LABELLED_ARROWS[command]), below, above, are_limits=True)
        if command in vocabulary.FUNCTIONS:
            return self._function(Letter(vocabulary.FUNCTIONS[command], "upright"), False)
        if command in vocabulary.FUNCTIONS_WITH_LIMITS:
            return self._function(Letter(vocabulary.FUNCTIONS_WITH_LIMITS[command], "upright"), True)
        if command in vocabulary.KERNS:
            return self._kern(command)
        if command in vocabulary.AS_ITS_ARGUMENT:
            if command == "\\smash":
                self._optional()
            return _grouped(self._argument(command))
        return None

    def _command(self, command: str) -> Node | None:
        match command[1:]:
            case "frac" | "dfrac" | "cfrac" | "tfrac":
                if self._peek() == "[":
                    raise Unreadable(f"`{command}` takes no option here. Remove the square brackets.")
                is_large = self._context.is_display if command == "\\frac" else command != "\\tfrac"
                return Fraction(self._argument(command), self._argument(command), is_large)
            case "binom" | "dbinom" | "tbinom":
                return Fence(Table(((self._argument(command),), (self._argument(command),)), "c"))
            case "sqrt":
                degree = self._optional()
                return Root(self._argument(command), degree)
            case "left":
                left, body = self._bracket(command), self._row()
                self._expect("\\right")
                return Fence(body, left, self._bracket("\\right"))
            case "middle":
                return Operator(self._bracket(command))
            case "overset" | "stackrel" | "underset":
                script, base = self._argument(command, is_script=True), self._argument(command)
                base = Operator(base.text) if isinstance(base, Operator) else base
                below, above = (script, None) if command == "\\underset" else (None, script)
                return Scripts(base, below, above, are_limits=True)
            case "operatorname" | "operatorname*" | "operatornamewithlimits":
                name = self._argument(command, font=Font("upright"))
                return self._function(name, command != "\\operatorname")
            case "mathop":
                return self._function(self._argument(command), True)
            case "mathbin" | "mathrel":
                return Row((Space(0.25), _grouped(self._argument(command)), Space(0.25)))
            case "mod":
                return Row((Space(0.7), Operator("mod"), self._argument(command)))
            case "pmod":
                return Row((Space(0.5), Fence(Row((Words("mod "), self._argument(command))))))
            case "pod":
                return Row((Space(0.5), Fence(self._argument(command))))
            case "fbox":
                return Enclosed(self._text(command), "box")
            case "not":
                return _negated(self._argument(command))
            case "substack":
                self._expect("{")
                lines = self._table(Environment("matrix", "c"))
                self._expect("}")
                return lines
            case "begin":
                return self._environment()
        return None

    def _function(self, name: Node, takes_limits: bool) -> Node:
        """A thin space parts it from its neighbours, unless a bracket follows."""
        if self._peek() in _SCRIPT_SIGNS:
            name = self._scripted(name, takes_limits)
        if self._context.is_script and self._peek() in _ENDS:  # as in σ_max
            return name
        after = () if self._peek() in ("(", "[", "\\left") else (Space(0.17),)
        return Row((Space(0.1), name, *after))

    def _bracket_token(self, command: str) -> str:
        token = self._token()
        token = {"<": "\\langle", ">": "\\rangle", ".": "\\relax"}.get(token, token)
        sign = sign_of(token)
        is_bracket = sign and (sign.kind in ("opening", "closing") or sign.text in ("|", "‖", "∥", "/", "\\"))
        if token in ("{", "}") or not (is_bracket or token == "\\relax"):
            raise Unreadable(f"No bracket follows `{command}`. Add one, or a full stop for none.")
        return token

    def _bracket(self, command: str) -> str:
        sign = sign_of(self._bracket_token(command))
        return sign.text if sign else ""

    def _kern(self, command: str) -> Space:
        found = (
            _LENGTH.fullmatch(self._plain_argument(command)) if self._peek() == "{" else self._match(_LENGTH)
        )
        ems = float(found[1]) * vocabulary.EMS[found[2]] if found else None
        # Further back than this, one character would print over another.
        if ems is None or not -0.3 <= ems <= 10:
            raise Unreadable(f"`{command}` needs a length from -0.3em to 10em. Write `\\quad`, for example.")
        return Space(ems)

    # Text

    def _text(self, command: str) -> Node:
        self._expect("{")
        pieces = groupby(self._characters(vocabulary.TEXT_STYLES.get(command, "")), key=lambda pair: pair[1])
        words = [
            Words(re.sub(" +", " ", "".join(letter for letter, _ in letters)), style)
            for style, letters in pieces
        ]
        return as_one(tuple(words))

    def _characters(self, style: Style) -> list[tuple[str, Style]]:
        """Those of a text, as far as the brace that closes it."""
        found: list[tuple[str, Style]] = []
        with self._group():
            while (token := self._raw_token()) != "}":
                if not token:
                    self._expect("}")
                if token == "{":
                    found += self._characters(style)
                elif token in vocabulary.TEXT_STYLES:
                    self._expect("{")
                    found += self._characters(vocabulary.TEXT_STYLES[token] or style)
                else:
                    found.append((self._character(token), style))
        return found

    def _character(self, token: str) -> str:
        if token.isspace() or token in vocabulary.SPACES:
            return " " if vocabulary.SPACES.get(token, 1) > 0 else ""
        if token in vocabulary.TEXT_ACCENTS:
            letter = self._plain_argument(token) if self._peek() == "{" else self._token()
            if len(letter) != 1 or not letter.isalpha():
                raise Unreadable(f"No letter follows the accent `{token}`. Type the accented letter itself.")
            return unicodedata.normalize("NFC", letter + vocabulary.TEXT_ACCENTS[token])
        if token != "$" and not token.startswith("\\"):
            return token
        sign = sign_of(token)
        if sign is None or token == "$":
            raise Unreadable(f"calcseal cannot set `{token}` within a text. Close the text before it.")
        if token[1:].isalpha():
            self._match(_SPACES)  # which only end the command's name
        return sign.text

    # Environments

    def _environment(self) -> Node:
        name = self._plain_argument("\\begin")
        environment = vocabulary.ENVIRONMENTS.get(name.removesuffix("*"))
        if environment is None:
            raise _unknown(f"\\begin{{{name}}}")
        if name.endswith("array") and name != "eqnarray":
            columns = self._plain_argument(f"\\begin{{{name}}}").replace(" ", "")
            if not re.fullmatch("[lcr]+", columns):
                raise Unreadable("An array's columns can only be `l`, `c` and `r`. Remove its rules.")
            environment = environment._replace(columns=columns)
        elif name.removesuffix("*") in ("alignat", "alignedat"):
            self._plain_argument(f"\\begin{{{name}}}")
        elif name.endswith("matrix*") and (option := self._match(_SIDE)):
            environment = environment._replace(columns=option[1])
        elif name in ("aligned", "gathered"):
            self._match(_POSITION)
        body = self._table(environment, has_pairs=name.removesuffix("*") in ("align", "aligned"))
        self._expect("\\end")
        if self._plain_argument("\\end") != name:
            raise Unreadable(f"`\\begin{{{name}}}` is closed by another name. Write `\\end{{{name}}}`.")
        is_fenced = environment.left or environment.right
        return Fence(body, environment.left, environment.right) if is_fenced else body

    def _table(self, environment: Environment, has_pairs: bool = False) -> Node:
        """With `has_pairs`, every two columns are an equation, and a gap parts it from the next."""
        is_equations = environment.kind == "equations"
        outer_tag, rows, tags = self._tag, [], []
        while True:
            if is_equations:
                self._tag = None
            rows.append(self._cells(has_pairs))
            tags.append(self._tag if is_equations else None)
            if self._peek() not in _ROW_ENDS:
                break
            self._token()
            self._match(_ROW_GAP)
        if is_equations:
            self._tag = outer_tag
        if len(rows) > 1 and rows[-1] == [Row()] and not tags[-1]:
            del rows[-1], tags[-1]
        count = max(map(len, rows))
        if is_equations and count > 1 and environment.columns == "c":
            raise _misplaced("&")
        if is_equations and len(rows) == count == 1:
            return _tagged(rows[0][0], tags[0])
        columns = "".join(islice(cycle(environment.columns), count))
        cells = [(*row, *[Row()] * (count - len(row))) for row in rows]
        if any(tags):
            cells = [
                (*row, Row((_TAG_GAP, tag) if tag else ())) for row, tag in zip(cells, tags, strict=True)
            ]
            columns += "r"
        return Table(tuple(cells), columns, environment.kind)

    def _cells(self, has_pairs: bool) -> list[Node]:
        cells = [self._row()]
        while self._peek() == "&":
            self._token()
            opens_pair = has_pairs and len(cells) % 2 == 0
            cells.append(Row((Space(2), self._row())) if opens_pair else self._row())
        return cells


def _depth(node: Node) -> int:
    """Brackets nest without any group of LaTeX's."""
    level, depth = [node], 0
    while level:
        level, depth = [child for node in level for child in node.children()], depth + 1
    return depth


def _tagged(equation: Node, tag: Node | None) -> Node:
    return Run((*stretches_of(equation), (_TAG_GAP, tag))) if tag else equation


def _grouped(node: Node) -> Node:
    """Braces make a sign an ordinary character, as in 1{,}5."""
    return Operator(node.text, "tight") if isinstance(node, Operator) and node.role != "mark" else node


def _negated(node: Node) -> Operator:
    """Only as a character of its own: a stroke that is drawn over a sign can be hard to see."""
    struck = unicodedata.normalize("NFC", node.text + "\u0338") if isinstance(node, Operator) else ""
    if len(struck) != 1:
        raise Unreadable(
            "What follows `\\not` has no negated sign. Write the opposite relation, or use words."
        )
    return Operator(struck)


def _unknown(command: str) -> Unreadable:
    return Unreadable(
        f"calcseal cannot set `{command}`. Check its spelling, or write the equation without it."
    )


def _misplaced(token: str) -> Unreadable:
    if token == "&":
        return Unreadable(
            "`&` stands where there are no columns. Use `\\begin{aligned}`, or `\\&` for the sign."
        )
    return Unreadable(f"`{token}` stands where it closes nothing. Check the braces and brackets before it.")
