"""A YAML file that is checked against a model, with each problem placed on its line."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path as FilePath
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from app.policies.problems import InvalidFile, Path, Problem, did_you_mean
from app.policies.yaml_reader import Node, read_yaml

T = TypeVar("T")

MAX_BYTES = 500_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_LINE_END = re.compile(r"\r\n?|\n")
_PLAINER = {
    "missing": "is required",
    "model_type": "should be a mapping of keys and values",
    "dict_type": "should be a mapping of keys and values",
    "tuple_type": "should be a list",
    "too_short": "has too few items",
    "list_type": "should be a list",
    "int_type": "should be a whole number",
    "float_type": "should be a number",
    "bool_type": "should be true or false",
    "string_type": "should be text; put a number in quotes",
}


def read_text(path: FilePath, max_bytes: int = MAX_BYTES) -> str:
    """The text of a file in UTF-8, or in the Unicode form that its byte-order mark names. Lines end in a newline."""

    def invalid(line: int, why: str) -> InvalidFile:
        return InvalidFile([Problem(str(path), line, "", why)])

    try:
        with path.open("rb") as file:
            content = file.read(max_bytes + 1)
    except OSError as error:
        raise invalid(1, f"cannot be read: {error.strerror}") from None
    if len(content) > max_bytes:
        raise invalid(1, f"the file is larger than {max_bytes // 1000} kB")
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "utf-8")
    try:
        return _LINE_END.sub("\n", content.decode(encoding).removeprefix("\ufeff"))
    except UnicodeDecodeError as error:
        line = len(_LINE_END.split(content[: error.start].decode(encoding)))
        raise invalid(line, "has a character that is not UTF-8; save the file again with UTF-8 encoding") from None


@dataclass(frozen=True)
class Document:
    file: str
    root: Node

    @classmethod
    def parse(cls, text: str, file: str, max_bytes: int = MAX_BYTES) -> "Document":
        document = cls(file, read_yaml(text, file, max_bytes))
        if not isinstance(document.root.value, dict):
            raise InvalidFile([document.problem((), "the file should be a mapping of keys and values")])
        return document

    def line(self, path: Path) -> int:
        """The line of the value, or of as much of the way to it as the file has."""
        node = self.root
        for step in path:
            node = node.children.get(step, Node(None, node.line))
        return node.line

    def problem(self, path: Path, message: str) -> Problem:
        key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path if step != "[key]")
        return Problem(self.file, self.line(path), key.removeprefix("."), message)

    def validate(self, model: type[T], value: object, at: Path = (), context: object = None) -> T:
        """Check a value that stands at a path in this file."""
        try:
            return TypeAdapter(model).validate_python(value, context=context)
        except ValidationError as invalid:
            errors = invalid.errors()
            # When its only item is wrong, pydantic also calls the list too short.
            inner = {error["loc"][:depth] for error in errors for depth in range(len(error["loc"]))}
            errors = [error for error in errors if error["type"] != "too_short" or error["loc"] not in inner]
            raise InvalidFile(self.problem(at + error["loc"], _message(model, error)) for error in errors) from None


def _message(model: Any, error: ErrorDetails) -> str:
    if error["type"] == "extra_forbidden":
        *parents, key = error["loc"]
        for step in parents:
            field = next((m.model_fields[step] for m in _models(model) if step in m.model_fields), None)
            model = field.annotation if field else model
        return "unknown key" + did_you_mean(str(key), (name for m in _models(model) for name in m.model_fields))
    message = _PLAINER.get(error["type"]) or error["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if error["type"] != "value_error" and isinstance(error["input"], str | int | float):
        message += f" (found {str(error['input'])[:60]})"
    return message


def _models(annotation: Any) -> Iterator[Any]:
    """The models inside an annotation such as `dict[str, Term] | None`."""
    if get_args(annotation):
        for inner in get_args(annotation):
            yield from _models(inner)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
