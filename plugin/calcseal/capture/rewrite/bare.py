"""Rewriting a module so that it runs at full speed, but for its asserts, which report their outcomes."""

import ast

from calcseal.capture.model.sites import OPERATORS
from calcseal.capture.rewrite.syntax import at, runtime_call, statement


class BareRewriter(ast.NodeTransformer):
    def visit_Assert(self, node: ast.Assert) -> ast.stmt:
        message = [] if node.msg is None else [node.msg]
        match node.test:
            case ast.Compare(left, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE() as order], [right]):
                name = ast.Constant(OPERATORS[type(order)], **at(node))
                return statement(runtime_call("bare_comparison", node, name, left, right, *message))
        return statement(runtime_call("bare_assert", node, node.test, *message))
