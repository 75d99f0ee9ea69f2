"""Says what is wrong with text that is not YAML. The parser names a token, and often the line after the mistake."""

import re

import yaml

_INVISIBLE = re.compile("[\u00a0\u2000-\u200b\u202f\u2060\u3000]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_NO_SPACE = re.compile(r"\s*(- )?[\w-]+:[^\s/]")
_SECOND_COLON = re.compile(r"\s*(- )?[\w-]+: +[^\"'{\[&*#][^#]*:(\s|$)")


def syntax_error(text: str, error: yaml.MarkedYAMLError) -> tuple[int, str]:
    """The line of the mistake, and how to mend it."""
    lines = [*text.splitlines(), "", ""]
    at = error.problem_mark.line if error.problem_mark else 0
    opened = error.context_mark.line if error.context_mark else at
    context, problem = error.context or "", error.problem or ""
    for index in sorted({opened if "simple key" in context else at, max(at - 1, 0), at}):
        if hint := _slip(lines[index]):
            return index + 1, hint
    if "quoted scalar" in context and "end of stream" in problem:
        return opened + 1, "a quotation mark on this line is never closed"
    if "flow" in context and "expected ','" in problem:
        return opened + 1, f"a bracket on this line is not closed, or a comma is missing by line {at + 1}"
    if "simple key" in context:
        return opened + 1, "a key needs a colon and a space after it"
    if "mapping values" in problem and _SECOND_COLON.match(lines[at]):
        return at + 1, "put text that has a colon in quotes"
    if "mapping values" in problem or "block" in context:
        return at + 1, "check the indentation: the keys of one mapping start in the same column"
    return at + 1, problem


def _slip(line: str) -> str | None:
    if re.match(r" *\t", line):
        return "indent with spaces, not tabs"
    if found := _INVISIBLE.search(re.split(r": |#", line)[0]):
        return f"column {found.start() + 1} has a special space, as pasted text often does; type an ordinary one"
    if line.startswith("```"):
        return "remove the line of backquotes"
    return "put a space after the colon" if _NO_SPACE.match(line) else None


def line_that_is_not_text(text: str) -> int:
    found = _CONTROL.search(text)
    return text.count("\n", 0, found.start() if found else 0) + 1
