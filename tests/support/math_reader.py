"""Reads printed MathML as a person does, into Python source. It shares no code with the printer.

Rows are flattened, so only what can be seen groups anything: brackets, fraction bars, roots and exponents.
Units become SI factors from a plain pint registry.
"""

import math
import re
from decimal import Decimal
from functools import cache, reduce
from xml.etree.ElementTree import fromstring

import numpy as np
import pint

from calcseal.report.math import to_mathml

RELATIONS = {
    "<": "<",
    "≤": "<=",
    ">": ">",
    "≥": ">=",
    "=": "==",
    "≠": "!=",
    "≮": ">=",
    "≰": ">",
    "≯": "<=",
    "≱": "<",
}
_SIGNS = {
    **RELATIONS, "−": "-", "×": "*", "·": "*", "\u2062": "*", "\u2061": "", "mod": "%", ";": ",", "⇒": "",
    ":=": "==",
    "⌊": "floor(", "⌈": "ceil(", "⌋": ")", "⌉": ")", "[": "array([", "]": "])", "{": "",
}  # fmt: skip
_WORDS = {"π": "pi", "ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "∞": "inf"}


def _extreme(function):
    return lambda *values: reduce(function, values if len(values) > 1 else np.ravel(values[0])) * 1.0


NAMES = {
    **{name: getattr(np, name) for name in ["sqrt", "cbrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan"]},
    **{name: getattr(np, name) for name in ["atan2", "hypot", "radians", "degrees", "sum", "mean", "array", "round", "all", "any"]},
    "pi": math.pi, "e": math.e, "inf": math.inf, "true": True, "false": False,
    "min": _extreme(np.minimum), "max": _extreme(np.maximum),
    "sec": lambda x: 1 / np.cos(x), "csc": lambda x: 1 / np.sin(x), "cot": lambda x: 1 / np.tan(x),
    "logarithm": lambda base: lambda x: np.log(x) / np.log(base),
    # A person's arithmetic is decimal, and leaves no noise in the sixteenth figure.
    "floor": lambda x: np.floor(np.round(x * 1.0, 11)), "ceil": lambda x: np.ceil(np.round(x * 1.0, 11)),
}  # fmt: skip


@cache
def _registry():
    return pint.UnitRegistry()


@cache
def unit(text):
    spelled = text.replace("°", "deg").replace("%", "percent").replace("·", "*")
    spelled = re.sub(r"\blb\b", "lbf", re.sub(r"\bin\b", "inch", spelled))
    return _registry().Quantity(1.0, spelled).to_base_units().magnitude


def parts(equation):
    """The stretches of a line after its name, each without the sign that opens it."""
    _, body = fromstring(to_mathml(equation))
    found = []
    for part in body:
        first = part[0][0] if part.get("style") else part[0]
        if first.tag == "mtext" and first.text.startswith("\xa0"):
            break  # "since …", "between …"
        found.append(source(part).removeprefix("==").strip())
    return found


def source(element):
    tag, children = element.tag, list(element)
    text = (element.text or "").replace("\xa0", " ")
    if tag == "mn":
        return _WORDS.get(text, text.replace("\u202f", "").replace("−", "-").replace(",", "."))
    if tag == "mo":
        return (
            {"prefix": "abs(", "postfix": ")"}[element.get("form")] if text == "|" else _SIGNS.get(text, text)
        )
    if length := re.fullmatch(r'(−?)(\d+)\'-([\d.]+)(?: (\d+/\d+))?"', text):
        sign, feet, inches, fraction = length.groups("0")
        return f"{'-' * bool(sign)}({feet} * 12 + {inches} + {fraction}) * unit('in')"
    if tag in ("mi", "mtext"):
        return _WORDS.get(text, text)
    if element.get("class") in ("value", "unit"):
        return _value(element)
    if children and children[0].text == "∑":
        return f"sum({source(children[1])})"
    if len(children) == 3 and children[1].get("columnalign") == "right":
        rows = [", ".join(map(source, row)) for row in children[1]]
        return f"array([{', '.join(f'[{row}]' for row in rows)}])"
    parts = [source(child) for child in children]
    if tag == "mtable" and element.get("class") != "lines":
        return (
            "("
            + " ".join(f"({source(a)}) {source(b).replace('otherwise', '')} else" for a, b in children)[:-5]
            + ")"
        )
    if tag in ("msub", "msubsup"):
        name = f"logarithm({parts[1]})" if parts[0] == "log" else f"{parts[0]}_{parts[1]}"
        return name if tag == "msub" else f"{name} ** ({parts[2]})"
    forms = {"mfrac": "(({}) / ({}))", "msup": "{} ** ({})", "msqrt": "sqrt({})", "mroot": "cbrt({})"}
    return forms[tag].format(*parts) if tag in forms else " ".join(parts)


def _value(row):
    """A number and its unit are a product like any other, unless brackets hold them together."""
    words = [
        child for child in row if child.tag == "mtext" or (child.tag == "msup" and child[0].tag == "mtext")
    ]
    factors = [" ".join(source(child) for child in row if child not in words)]
    if words:
        text = "".join(w.text if w.tag == "mtext" else f"{w[0].text}**{source(w[1])}" for w in words)
        factors.append(f"unit({text.strip()!r})")
    return " * ".join(filter(None, factors))


def value_of(text):
    with np.errstate(all="ignore"):
        return eval(text, {**NAMES, "unit": unit})


_NUMBER = re.compile(r"(-?[\d.]+)(?: \* 10 \*\* \((-?\d+)\))?")


def last_digit(text):
    """One unit of the last digit of a printed number, or of each in an array, in SI units."""
    body, _, rest = text.partition(" * unit(")
    size = value_of(f"unit({rest}") if rest else 1
    steps = [
        10.0 ** (Decimal(digits).as_tuple().exponent + int(power or 0))
        for digits, power in _NUMBER.findall(body)
    ]
    return np.reshape(steps, np.shape(value_of(body))) * size


def is_number(text):
    return bool(
        re.fullmatch(r"(array|unit\('[^']*'\)|\* 10 \*\* \(-?\d+\)|\* (?=unit)|[-\d.,\[\]() ])+", text)
    )


def checks_by_hand(working, result):
    return bool(np.all(np.abs(value_of(working) - value_of(result)) <= last_digit(result) * (1 + 1e-9)))
