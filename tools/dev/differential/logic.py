"""The three-valued operators of ISO 10303-11, to stand in for Python's in IfcOpenShell's rules."""

from __future__ import annotations

import ast
import operator
from typing import Any, Callable


class Unknown:
    """UNKNOWN is a value, unlike ?. IF and QUERY treat it as they do FALSE."""

    def __bool__(self) -> bool:
        return False


UNKNOWN = Unknown()

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "Eq": operator.eq,
    "NotEq": operator.ne,
    "Lt": operator.lt,
    "LtE": operator.le,
    "Gt": operator.gt,
    "GtE": operator.ge,
    "In": lambda item, aggregate: item in aggregate,
    "NotIn": lambda item, aggregate: item not in aggregate,
}


def is_indeterminate(value: Any) -> bool:
    return value is None or type(value).__name__ == "indeterminate_type"


def as_logical(value: Any) -> bool | Unknown:
    return value if isinstance(value, bool) else UNKNOWN


def connect(decisive: bool, *operands: Callable[[], Any]) -> bool | Unknown:
    """AND if `decisive` is False, OR if it is True (12.4)."""
    result: bool | Unknown = not decisive
    for operand in operands:
        value = as_logical(operand())
        if value is decisive:
            return decisive
        if value is UNKNOWN:
            result = UNKNOWN
    return result


def negate(value: Any) -> bool | Unknown:
    return not value if isinstance(value, bool) else UNKNOWN


def compare(names: tuple[str, ...], *operands: Any) -> bool | Unknown:
    """A comparison, or with two names an interval (12.2)."""
    if any(map(is_indeterminate, operands)):
        return UNKNOWN
    return all(COMPARISONS[name](*operands[i : i + 2]) for i, name in enumerate(names))


def call(function: str, *arguments: ast.expr) -> ast.Call:
    callee = ast.Attribute(ast.Name("logic", ast.Load()), function, ast.Load())
    return ast.Call(callee, list(arguments), [])


class Rewriter(ast.NodeTransformer):
    """Makes Python code call the functions above. The code must see this module as `logic`."""

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        nothing = ast.arguments(posonlyargs=[], args=[], kwonlyargs=[], kw_defaults=[], defaults=[])
        operands = [ast.Lambda(nothing, self.visit(value)) for value in node.values]
        return call("connect", ast.Constant(isinstance(node.op, ast.Or)), *operands)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return call("negate", node.operand) if isinstance(node.op, ast.Not) else node

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        names = [type(comparison).__name__ for comparison in node.ops]
        if names[0] not in COMPARISONS:
            return node
        listed = ast.Tuple([ast.Constant(name) for name in names], ast.Load())
        return call("compare", listed, node.left, *node.comparators)
