"""From the text of a formula, as the kernel evaluated it, to a tree that can be typeset."""

import ast
from collections.abc import Callable
from typing import Any

from earthwall.evaluation import FUNCTIONS, evaluate

Node = tuple[Any, ...]  # its kind, then its parts
_LETTERS = (
    "alpha beta gamma delta Delta epsilon eta theta kappa zeta tau xi lambda mu nu pi rho sigma phi chi psi omega"
)
_GREEK = dict(zip(_LETTERS.split(), "αβγδΔεηθκζτξλμνπρσφχψω", strict=True)) | {"inf": "∞"}
_SIGNS = {ast.Add: "+", ast.Sub: "−"}


def resolved(formula: str, values: dict[str, float]) -> ast.expr:
    """With each `where` replaced by the branch that was taken."""

    class Taken(ast.NodeTransformer):
        def visit_Call(self, call: ast.Call) -> Any:
            if isinstance(call.func, ast.Name) and call.func.id == "where":
                return self.visit(call.args[1 if evaluate(ast.unparse(call.args[0]), values) else 2])
            return self.generic_visit(call)

    tree: ast.expr = Taken().visit(ast.parse(formula, mode="eval").body)
    return tree


def names_in(tree: ast.expr) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - FUNCTIONS.keys()


def symbol(name: str) -> Node:
    base, _, below = name.partition("_")
    return ("symbol", _GREEK.get(base, base), _GREEK.get(below, below))


def typeset(tree: ast.expr, number: Callable[[str], str] | None = None, names: dict[str, str] | None = None) -> Node:
    """With symbols, respelt by `names`; or with the number that `number` gives for each."""

    def held(node: ast.expr, *loose: type) -> Node:
        """In brackets if it is one of the `loose` operations, or a negative number."""
        built = build(node)
        negative = isinstance(node, ast.UnaryOp) or (built[0] == "number" and built[1].startswith("−"))
        return ("brackets", built) if negative or isinstance(getattr(node, "op", None), loose) else built

    def build(node: ast.expr) -> Node:
        match node:
            case ast.Constant(value=int(value) | float(value)):
                return ("number", f"{value:.10g}")
            case ast.Name(id=name):
                return (
                    ("number", number(name))
                    if number and name not in FUNCTIONS
                    else symbol((names or {}).get(name, name))
                )
            case ast.UnaryOp(operand=operand):
                return ("row", ("sign", "−"), held(operand, ast.Add, ast.Sub))
            case ast.BinOp(left, ast.Div(), right):
                return ("fraction", build(left), build(right))
            case ast.BinOp(ast.Call(ast.Name(id="sin" | "cos" | "tan" as name), [angle]), ast.Pow(), ast.Constant(2)):
                bare = isinstance(angle, ast.Name) and not build(angle)[1].startswith("−")
                return ("applied" if bare else "call", f"{name}²", build(angle))
            case ast.BinOp(left, ast.Pow(), right):
                power = (
                    ("number", ast.unparse(right).replace(" ", "")) if isinstance(right, ast.BinOp) else build(right)
                )
                return ("power", held(left, ast.operator), power)
            case ast.BinOp(left, ast.Mult(), right):
                first = build(left) if isinstance(left, ast.UnaryOp) else held(left, ast.Add, ast.Sub)
                spaced = number is None and not isinstance(right, ast.Constant)
                return ("row", first, ("space",) if spaced else ("sign", "×"), held(right, ast.Add, ast.Sub))
            case ast.BinOp(left, operation, right):
                return ("row", build(left), ("sign", _SIGNS[type(operation)]), held(right, ast.Add, ast.Sub))
            case ast.Call(ast.Name(id="sqrt" | "abs" as name), [argument]):
                return (name, build(argument))
            case ast.Call(ast.Name(id="sin" | "cos" | "tan" as name), [ast.Name() as angle]) if not build(angle)[
                1
            ].startswith("−"):
                return ("applied", name, build(angle))
            case ast.Call(ast.Name(id=name), arguments):
                parts = [part for argument in arguments for part in (("sign", ","), build(argument))]
                return ("call", name, ("row", *parts[1:]))
        raise NotImplementedError(ast.unparse(node))

    return build(tree)


def plain_symbol(name: str) -> str:
    """For a table's text."""
    _, base, below = symbol(name)
    return f"{base}_{below}" if below else str(base)
