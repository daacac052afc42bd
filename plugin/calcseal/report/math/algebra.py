"""Writes matrices, sums and integrals."""

from collections.abc import Sequence
from typing import Self

from calcseal.record import Expr, Value
from calcseal.report.math.equation import JUXTAPOSED, Large, Letter, Row, Space
from calcseal.report.math.numerals import unrounded
from calcseal.report.math.pieces import LISTED, Level, Piece, Writer, is_small_matrix, power
from calcseal.report.math.series import read_series
from calcseal.report.math.trees import MISSING, pair, rank, unconverted

_EXPONENTS = {"transpose": "T", "conj": "∗", "inv": "−1"}


class Algebra(Writer):
    """`Formula` adds the rest of a tree's nodes."""

    def write(self, node: Expr) -> Piece:
        raise NotImplementedError

    def but(self, **settings: object) -> Self:
        other = object.__new__(type(self))
        vars(other).update(vars(self), **settings)
        return other

    def on_one_level(self) -> Self:
        """With slashes for fraction bars."""
        return self.but(_inline=True)

    def above(self, level: Level, node: Expr, *, signed: bool = False) -> Piece:
        """In brackets unless it binds more tightly than `level`; or if it has a sign and is not `signed`."""
        piece = self.write(node)
        return self.bracket(piece) if piece.level <= level or (piece.signed and not signed) else piece

    def _times(self, left: Piece, right: Piece) -> str:
        if self.substitutes or right.starts == "digit":
            return "×"
        if left.ends in ("letter", "digit") and right.starts in ("letter", "root"):
            return JUXTAPOSED
        return JUXTAPOSED if left.ends == "digit" and right.starts in ("bracket", "function") else "·"

    def _notation_of(self, name: str, args: Sequence[Expr]) -> Piece | None:
        """Of the functions that print as a sign and not as a word."""
        if name == "linsolve" and len(args) == 2:
            return self._matmul(Expr("matmul", [Expr("call", [args[0]], "inv"), args[1]]))
        if len(args) != 1:
            return None
        if name == "sum":
            return self._sum(args[0])
        if name not in _EXPONENTS:
            return None
        base = self.above(Level.POWER, args[0])
        sign = (
            self.quantity(unrounded(-1), None).node if name == "inv" else Letter(_EXPONENTS[name], "upright")
        )
        return Piece(power(base.node, sign), Level.POWER, base.starts, "letter")

    def _sum(self, terms: Expr) -> Piece:
        under = over = None
        numbers = terms.value.magnitude if terms.value and terms.op == "code" else None
        if self.substitutes and terms.value and isinstance(numbers, list) and _are_few(terms.value):
            pieces = [self.quantity(x, terms.value.unit) for x in self.figures.numerals(terms.value)]
            pieces[1:] = [self.bracket(piece) if piece.signed else piece for piece in pieces[1:]]
            return self.join(pieces, ["+"] * (len(pieces) - 1), Level.SUM)
        if not self.substitutes and terms.op == "code" and (series := read_series(terms.name or "")):
            terms, small = series.term, self.on_one_level()
            limits = [small.write(series.counter), small.write(series.start)]
            under = self.join(limits, ["=" if series.end else "∈"], Level.RELATION).node
            over = small.write(series.end).node if series.end else None
        body = self.write(terms)
        is_loose = (
            body.signed
            or body.level < Level.PRODUCT
            or (body.level <= Level.FRACTION and self.substitutes and bool(terms.args))
        )
        body = self.bracket(body) if is_loose else body
        return Piece(Large("∑", under, over, (body.node,)), Level.PRODUCT, "operator")

    def _integral(self, node: Expr) -> Piece:
        integrand, *bounds = node.args or [MISSING] * 3
        # What the code gave at one point says nothing of the integral.
        body = (self.but(substitutes=False) if integrand.op == "code" else self).above(
            Level.SUM, integrand, signed=True
        )
        low, high = (self.on_one_level().write(bound).node for bound in bounds)
        differential = Row((Space(0.2), Letter("d", "upright"), self._variable(node).node))
        return Piece(
            Large("∫", low, high, (body.node, differential), are_limits=False), Level.PRODUCT, "operator"
        )

    def _variable(self, node: Expr) -> Piece:
        return self.name(node.name or "")

    def _matmul(self, node: Expr) -> Piece:
        left, right = pair(node)
        is_run = unconverted(left).op == "matmul"
        first = self.but(upright=False).above(Level.SUM if is_run else Level.PRODUCT, left, signed=True)
        second = self.but(upright=True).above(Level.PRODUCT, right)
        if rank(left) == 1 and not (is_run or self.substitutes or unconverted(left).op in ("number", "list")):
            first = self.write(Expr("call", [left], "transpose"))
        return self.join([first, second], [self._times(first, second)], Level.PRODUCT)

    def _list(self, node: Expr) -> Piece:
        shape = node.value.shape if node.value else None
        cells = [cell for row in node.args or () for cell in _elements(row)]
        if shape and is_small_matrix(shape) and len(cells) == shape[0] * shape[1]:
            return self.matrix([self.on_one_level().write(cell) for cell in cells], shape[1])
        return self.bracket(self.listing([self.write(arg) for arg in node.args or ()]), "[]")


def _elements(row: Expr) -> list[Expr]:
    """Of a row of a matrix that was written out."""
    if row.op == "number" and row.value and isinstance(row.value.magnitude, list):
        return [Expr("number", value=Value(x, row.value.unit)) for x in row.value.magnitude]
    return (row.args or []) if row.op == "list" else []


def _are_few(terms: Value) -> bool:
    return (
        isinstance(terms.magnitude, list)
        and terms.shape == [len(terms.magnitude)]
        and 1 < terms.shape[0] <= LISTED
    )
