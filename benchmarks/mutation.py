"""Breaks the rule code one small change at a time, and lists the changes that no test notices.

    python benchmarks/mutation.py [MODULE...]

Each change is made in memory in a forked process. No file is written.
"""

import ast
import importlib
import importlib.machinery
import os
import signal
import sys
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

import pytest

ROOT = Path(__file__).parents[1]
PICKER = ["test_picker.py", "test_picker_against_the_tables.py"]
DIVERSION = ["test_diversion.py", "test_diversion_properties.py"]
TESTS = {
    "allowance": DIVERSION,
    "board": [*DIVERSION[:1], *PICKER],
    "conditions": ["test_conditions.py", *PICKER],
    "diversion": DIVERSION,
    "diversion_criteria": DIVERSION[:1],
    "diversion_limits": DIVERSION,
    "nedocs": ["test_nedocs.py"],
    "picker": PICKER,
    "why": PICKER[:1],
}
PAIRS = [
    *[(ast.Lt, ast.LtE), (ast.Gt, ast.GtE), (ast.Eq, ast.NotEq), (ast.In, ast.NotIn), (ast.Is, ast.IsNot)],
    *[(ast.And, ast.Or), (ast.Add, ast.Sub), (ast.Mult, ast.Div)],
]
OPERATORS: dict[type, type] = {**dict(PAIRS), **{b: a for a, b in PAIRS}}
CALLS = {"min": "max", "max": "min", "any": "all", "all": "any", "floor": "ceil", "ceil": "floor"}
SECONDS = 120


def changes(tree: ast.AST) -> Iterator[tuple[ast.AST, str, object]]:
    """Each node inside a function, one of its fields, and a wrong value for it."""
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    for node in dict.fromkeys(inner for f in functions for statement in f.body for inner in ast.walk(statement)):
        match node:
            case ast.Compare(ops=[op]) if type(op) in OPERATORS:
                yield node, "ops", [OPERATORS[type(op)]()]
            case ast.BoolOp(op=op, values=values):
                yield node, "op", OPERATORS[type(op)]()
                for index in range(len(values)):
                    kept = values[:index] + values[index + 1 :]
                    yield node, "values", kept * 2 if len(kept) == 1 else kept
            case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OPERATORS:
                yield node, "op", OPERATORS[type(op)]()
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                yield node, "operand", ast.UnaryOp(ast.Not(), operand)
            case ast.Constant(value=bool(value)):
                yield node, "value", not value
            case ast.Constant(value=int(value) | float(value)):
                yield node, "value", value + 1
            case ast.Name(id=name) if name in CALLS:
                yield node, "id", CALLS[name]


def is_noticed(path: Path, tree: ast.Module, tests: list[str]) -> bool:
    if child := os.fork():
        return os.waitpid(child, 0)[1] != 0
    signal.alarm(SECONDS)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    loader = importlib.machinery.SourceFileLoader
    get_code = loader.get_code

    def changed_code(self: importlib.machinery.SourceFileLoader, name: str) -> CodeType | None:
        return (
            compile(ast.fix_missing_locations(tree), path, "exec") if self.path == str(path) else get_code(self, name)
        )

    loader.get_code = changed_code  # type: ignore[assignment, method-assign]
    options = ["-x", "--noconftest", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "--disable-plugin-autoload"]
    os._exit(pytest.main([*options, *(str(ROOT / "tests" / "domain" / test) for test in tests)]))


def main(modules: list[str]) -> None:
    for library in ("geopy.distance", "hypothesis.strategies", "pydantic.main", "pyproj", "yaml"):
        importlib.import_module(library)  # once, before forking
    tried = missed = 0
    for module in modules:
        path = ROOT / "app" / "domain" / f"{module}.py"
        tree = ast.parse(path.read_text())
        if is_noticed(path, tree, TESTS[module]):
            sys.exit(f"The tests of {module} fail with no change made.")
        for node, field, wrong in list(changes(tree)):
            before, right = ast.unparse(node), getattr(node, field)
            setattr(node, field, wrong)
            tried += 1
            if not is_noticed(path, tree, TESTS[module]):
                missed += 1
                print(f"{path.name}:{getattr(node, 'lineno', 0)}: {before} -> {ast.unparse(node)}", flush=True)
            setattr(node, field, right)
    print(f"{tried - missed} of {tried} changes were noticed.")


if __name__ == "__main__":
    main(sys.argv[1:] or list(TESTS))
