"""The condition language of policy files: `head_injury and (gcs < 14 or anticoagulants)`.

A condition is parsed once into a tree of plain lists. The phone gets the tree, so it needs no parser:

    true | false | "name" | ["all", ...] | ["any", ...] | ["not", x] | ["<", "gcs", 14] | ["in", "trauma", [...]]

Python's parser only reads the text. Nothing is ever executed.
"""

import ast
import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from app.domain.patient import Patient
from app.domain.vocabulary import CAPABILITIES, EFFECTS, TraumaStep, Triage

Tree = Any
Facts = Mapping[str, object]

MAX_LENGTH = 600
MAX_DEPTH = 12
NUMBERS = {"age": range(131), "cpss": range(4), "gcs": range(3, 16)}
CHOICES: dict[str, tuple[str, ...]] = {"triage": get_args(Triage), "trauma": get_args(TraumaStep)}
HOSPITAL_FACTS = frozenset(f"{group}.{name}" for group in ("hospital", "stays_open_for") for name in CAPABILITIES)
YES_OR_NO = (
    frozenset(Patient.model_fields).difference(NUMBERS, CHOICES) | HOSPITAL_FACTS | {f"order.{e}" for e in EFFECTS}
)

_HOW = "join with and, or, not in lowercase, compare with < <= > >= ==, and close every bracket"
_SIGNS: dict[type, str] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=="}
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq}


@dataclass(frozen=True)
class Condition:
    """A condition as written and as parsed. In JSON it is its tree, or its text with context `{"as_written": True}`."""

    text: str
    tree: Tree

    @classmethod
    def parse(cls, written: object) -> "Condition":
        if isinstance(written, Condition):
            return written
        if isinstance(written, bool):
            return cls(str(written).lower(), written)
        if not isinstance(written, str):
            raise ValueError("should be a condition, such as: head_injury and gcs < 14")
        text = " ".join(written.split())
        if len(text) > MAX_LENGTH:
            raise ValueError(f"a condition may be {MAX_LENGTH} characters long; give part of it a name under terms")
        try:
            return cls(text, _tree(ast.parse(text, mode="eval").body, MAX_DEPTH))
        except (SyntaxError, RecursionError, MemoryError):
            raise ValueError(f"cannot read the condition '{text}'; {_HOW}") from None

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        def dump(value: Condition, info: core_schema.SerializationInfo[Any]) -> Tree:
            return value.text if (info.context or {}).get("as_written") else value.tree

        serialization = core_schema.plain_serializer_function_ser_schema(dump, info_arg=True)
        return core_schema.no_info_plain_validator_function(cls.parse, serialization=serialization)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: object, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": ["string", "boolean"], "examples": ["head_injury and (gcs < 14 or anticoagulants)"]}


def _tree(node: ast.expr, depth: int) -> Tree:
    if depth == 0:
        raise ValueError("the condition is nested too deeply; give part of it a name under terms")
    match node:
        case ast.BoolOp(op=op, values=values):
            return ("all" if isinstance(op, ast.And) else "any", *(_tree(value, depth - 1) for value in values))
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return ("not", _tree(operand, depth - 1))
        case ast.Name(id=name) if name in NUMBERS or name in CHOICES:
            example = f"{name} == {CHOICES[name][0]}" if name in CHOICES else f"{name} > {NUMBERS[name][0]}"
            raise ValueError(f"{name} is not a yes or no; compare it, as in: {example}")
        case ast.Name(id=name):
            return {"true": True, "false": False}.get(name, name)
        case ast.Attribute(value=ast.Name(id=group), attr=name):
            return f"{group}.{name}"
        case ast.Compare(left=ast.Name(id=name), ops=[op], comparators=[right]):
            return _comparison(name, op, right)
    raise ValueError("a condition may use names, and, or, not, brackets, and comparisons such as gcs < 14")


def _comparison(name: str, op: ast.cmpop, right: ast.expr) -> Tree:
    if name in NUMBERS:
        if type(op) in _SIGNS and isinstance(right, ast.Constant) and type(right.value) is int:
            if right.value not in NUMBERS[name]:
                raise ValueError(f"{name} runs from {NUMBERS[name][0]} to {NUMBERS[name][-1]}, not to {right.value}")
            return (_SIGNS[type(op)], name, right.value)
        raise ValueError(f"compare {name} with a whole number, using <, <=, >, >= or ==")
    if name not in CHOICES:
        raise ValueError(f"{name} cannot be compared; these can: {', '.join((*NUMBERS, *CHOICES))}")
    listed = right.elts if isinstance(op, ast.In) and isinstance(right, ast.List) else []
    values = [ast.unparse(item) for item in ([right] if isinstance(op, ast.Eq) else listed)]
    if not values or not set(values) <= set(CHOICES[name]):
        raise ValueError(f"write '{name} == x' or '{name} in [x, y]', choosing from: {', '.join(CHOICES[name])}")
    return ("in", name, tuple(values))


def names_in(tree: Tree) -> Iterator[str]:
    """Every yes-or-no name that the condition mentions, with repeats."""
    if isinstance(tree, str):
        yield tree
    elif not isinstance(tree, bool) and tree[0] in ("all", "any", "not"):
        for branch in tree[1:]:
            yield from names_in(branch)


def holds(tree: Tree, facts: Facts, terms: Mapping[str, Tree]) -> bool:
    """Whether the condition is met. A finding that was not entered meets no comparison."""
    if isinstance(tree, str):
        return holds(terms[tree], facts, terms) if tree in terms else facts.get(tree) is True
    if isinstance(tree, bool):
        return tree
    kind, rest = tree[0], tree[1:]
    if kind in ("all", "any"):  # a plain loop, since generators would double the cost of a pick's conditions
        decisive = kind == "any"
        for branch in rest:
            if holds(branch, facts, terms) is decisive:
                return decisive
        return not decisive
    if kind == "not":
        return not holds(rest[0], facts, terms)
    value: Any = facts.get(rest[0])
    if kind == "in":
        return value in rest[1]
    return value is not None and _COMPARE[kind](value, rest[1])
