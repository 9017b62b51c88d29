"""A formula as an engineer would write it for one wall: with no term that vanishes, and no guard that is idle."""

import ast
import math
from collections.abc import Mapping

from earthwall.evaluation import evaluate

_AT_ZERO = {"sin": 0, "tan": 0, "asin": 0, "atan": 0, "arctan": 0, "rad": 0, "sqrt": 0, "abs": 0, "cos": 1, "exp": 1}
_TINY = 1e-6  # a guard against dividing by zero


def constant(node: ast.expr) -> float | None:
    return float(node.value) if isinstance(node, ast.Constant) and isinstance(node.value, int | float) else None


def simplified(tree: ast.expr, replaced: Mapping[str, ast.expr], values: dict[str, float]) -> ast.expr:
    """`replaced` holds the symbols that are zero or one, or that only restate another."""

    def visit(node: ast.expr) -> ast.expr:
        match node:
            case ast.Name(id=name):
                return replaced.get(name, node)
            case ast.UnaryOp(ast.USub(), operand):
                return _negated(visit(operand))
            case ast.BinOp(left, operation, right):
                return _binary(visit(left), operation, visit(right))
            case ast.Call(ast.Name(id=name), arguments):
                return _call(name, [visit(each) for each in arguments], values)
        return node

    return visit(tree)


def _negated(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.UnaryOp):
        return node.operand
    return node if constant(node) == 0 else ast.UnaryOp(ast.USub(), node)


def _binary(left: ast.expr, operation: ast.operator, right: ast.expr) -> ast.expr:
    first, second = constant(left), constant(right)
    match operation:
        case ast.Add() | ast.Sub() if second == 0:
            return left
        case ast.Add() if first == 0:
            return right
        case ast.Sub() if first == 0:
            return _negated(right)
        case ast.Add() | ast.Sub() if isinstance(right, ast.UnaryOp):
            return ast.BinOp(left, ast.Sub() if isinstance(operation, ast.Add) else ast.Add(), right.operand)
        case ast.Add() | ast.Sub() if first is not None and second is not None and first >= second:
            return ast.Constant(first + second if isinstance(operation, ast.Add) else first - second)
        case ast.Mult() if 0 in (first, second):
            return ast.Constant(0)
        case ast.Mult() if first == 1:
            return right
        case ast.Mult() | ast.Div() | ast.Pow() if second == 1:
            return left
        case ast.Div() if first == 0:
            return left
        case ast.Div():
            return _cancelled(left, right)
        case ast.Pow() if first in (0, 1):
            return left
    return ast.BinOp(left, operation, right)


def _cancelled(top: ast.expr, bottom: ast.expr) -> ast.expr:
    if ast.dump(top) == ast.dump(bottom):
        return ast.Constant(1)
    if isinstance(top, ast.BinOp) and isinstance(top.op, ast.Mult) and ast.dump(top.right) == ast.dump(bottom):
        return top.left
    return ast.BinOp(top, ast.Div(), bottom)


def _call(name: str, arguments: list[ast.expr], values: dict[str, float]) -> ast.expr:
    first = arguments[0]
    if name in _AT_ZERO and constant(first) == 0:
        return ast.Constant(_AT_ZERO[name])
    if name == "cos" and isinstance(first, ast.UnaryOp):
        arguments = [first.operand]
    if name == "sqrt" and constant(first) == 1:
        return first
    if name == "abs" and evaluate(ast.unparse(first), values) >= 0:
        return first
    if name in ("min", "max"):
        for kept, guard in (arguments, arguments[::-1]):
            value, limit = (evaluate(ast.unparse(each), values) for each in (kept, guard))
            is_guard = math.isinf(limit) or (constant(guard) is not None and abs(limit) <= _TINY)
            if is_guard and (value >= limit if name == "max" else value <= limit):
                return kept
    return ast.Call(ast.Name(name), arguments, [])
