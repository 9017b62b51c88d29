"""Formulas written as text, as functions on arrays.

They are constants in this package's source, never user input. Angles are in degrees.
"""

import ast
from collections.abc import Callable
from functools import cache

import numpy as np

from earthwall import arrays
from earthwall.arrays import Mask, Real

FUNCTIONS = {
    **{"sin": arrays.sin, "cos": arrays.cos, "tan": arrays.tan, "rad": np.radians, "arctan": np.arctan},
    **{"asin": arrays.asin, "acos": arrays.acos, "atan": arrays.atan},
    **{"sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "abs": np.abs, "min": np.minimum, "max": np.maximum},
    **{"where": np.where, "pi": np.pi, "inf": np.inf, "__builtins__": {}},
}


def evaluate(formula: str, values: dict[str, Real]) -> Real:
    function, symbols = _compiled(formula)
    return function(*[values[symbol] for symbol in symbols])


def symbols_in(formula: str) -> list[str]:
    return _compiled(formula)[1]


@cache
def _compiled(formula: str) -> tuple[Callable[..., Real], list[str]]:
    tree = ast.parse(formula, mode="eval").body
    symbols = _symbols(tree)
    quicker = ast.fix_missing_locations(ast.Expression(_function(_Quicker().visit(tree), symbols)))
    return eval(compile(quicker, "<formula>", "eval"), _SCOPE), symbols


def _symbols(tree: ast.expr) -> list[str]:
    return sorted({node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - FUNCTIONS.keys())


def _function(body: ast.expr, symbols: list[str]) -> ast.expr:
    return ast.Lambda(ast.arguments([], [ast.arg(symbol) for symbol in symbols], None, [], [], None, []), body)


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


class _Quicker(ast.NodeTransformer):
    """The same values for less work."""

    def visit_Call(self, node: ast.Call) -> ast.expr:
        symbols = [ast.Name(symbol, ast.Load()) for symbol in _symbols(node)]
        self.generic_visit(node)
        if not (isinstance(node.func, ast.Name) and node.func.id == "where"):
            return node
        test, then, otherwise = node.args
        return _call("_either", test, _function(then, []), _function(otherwise, []), *symbols)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.Pow) and isinstance(node.right, ast.Constant) and node.right.value in _POWERS:
            return _call(_POWERS[node.right.value], node.left)
        return node


def _either(test: Mask, then: Callable[[], Real], otherwise: Callable[[], Real], *inputs: Real) -> Real:
    """`where`, in the same shape, without working out a branch that no wall takes."""
    taken = np.count_nonzero(test)
    if 0 < taken < getattr(test, "size", 1):
        return np.where(test, then(), otherwise())
    value, shape = np.asarray(then() if taken else otherwise(), dtype=float), np.broadcast(test, *inputs).shape
    return value[()] if value.shape == shape else np.full(shape, value)


def _cube(value: Real) -> Real:
    return value * value * value


def _cubed_root(value: Real) -> Real:
    return value * np.sqrt(value)


_POWERS: dict[object, str] = {3: "_cube", 1.5: "_cubed_root"}  # NumPy's general power takes ten times as long
_SCOPE = FUNCTIONS | {each.__name__: each for each in (_either, _cube, _cubed_root)}
