"""Reading an expression tree: its operands, and which parts are vectors or matrices."""

from calcseal.record import Expr

MISSING = Expr("hidden")
"""Stands for an operand that a damaged record lacks."""
_OF_MATRICES = frozenset({"inv", "det", "linsolve", "eigenvalues", "eigenvectors", "transpose", "trace"})


def rank(node: Expr) -> int:
    """0 for a number, 1 for a vector and 2 for a matrix."""
    if node.value is not None:
        return len(node.value.shape or ())
    ranks = [rank(arg) for arg in node.args or ()]
    return max(0, sum(ranks) - 2) if node.op == "matmul" else max(ranks, default=0)


def is_algebra(expr: Expr) -> bool:
    """Whether it treats its arrays as matrices and vectors, and not element by element."""
    if expr.op == "matmul" or (expr.name in _OF_MATRICES and expr.op != "symbol"):
        return True
    return any(is_algebra(arg) for arg in expr.args or () if arg.args)


def has_array(node: Expr) -> bool:
    if node.value is not None and node.value.shape is not None:
        return True
    return node.args is not None and any(map(has_array, node.args))


def only(node: Expr) -> Expr:
    return node.args[0] if node.args else MISSING


def pair(node: Expr) -> tuple[Expr, Expr]:
    return (node.args[0], node.args[1]) if node.args and len(node.args) > 1 else (only(node), MISSING)


def unconverted(node: Expr) -> Expr:
    """Without conversions, which do not print."""
    while node.op == "convert":
        node = only(node)
    return node
