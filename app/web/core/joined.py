"""The crew's start-up modules as one file. A phone spends longer fetching eighty small modules than running them.

Under ROOT, ENTRY holds all that it imports, each in a function of its own, and exports them as `joined`. A module that
is loaded later takes those from there, so that each still exists once. The source stays plain ES modules.
"""

import functools
import posixpath
import re
from graphlib import TopologicalSorter

from flask import Response
from werkzeug.exceptions import NotFound

from app.web.core.assets import Payload, asset, imported_by
from app.web.core.routes import Routes

ROOT = "/static/joined"
ENTRY = "js/crew/main.js"
#: These stay files of their own: they export in other forms, or need their own address.
APART = ("vendor/", "js/core/html.js")

_IMPORT = re.compile(r'^import (?:([\w\s{},*]+) from )?"([\w./-]+)";$', re.MULTILINE)
_IMPORT_LATER = re.compile(r'\bimport\("(\.[\w./-]+)"\)')
_EXPORT = re.compile(r"^export (default )?((?:async function|function|class|const) (\w+))", re.MULTILINE)
_NOT_JOINED = re.compile(r'^(?:export|import) [^\n]*|\bimport\.meta|^\} from "', re.MULTILINE)
_STYLE_IMPORT = re.compile(r'^@import "([\w.-]+)";$', re.MULTILINE)

pages = Routes("Joined files", prefix="")


class CannotJoin(Exception):
    """A module uses a form of `import` or `export` that is not read here."""


def joined_names() -> list[str]:
    return [name for name in imported_by(ENTRY) if not name.startswith(APART)]


def joined_asset(name: str) -> Payload | None:
    """None for a module that is part of ENTRY: a second copy would have stores of its own."""
    payload = asset(name)
    if payload is None or name.startswith(APART) or not name.endswith((".js", ".css")):
        return payload
    if name.endswith(".css"):
        text = _STYLE_IMPORT.sub(lambda found: _text(_beside(name, found[1])), _text(name))
        return _payload(text, payload.mimetype)
    names = joined_names()
    if name in names:
        return _joined(tuple((each, _text(each)) for each in names)) if name == ENTRY else None

    def from_entry(found: re.Match[str]) -> str:
        return _bindings(found, name) if _beside(name, found[2]) in names else found[0]

    text = f'import {{ joined }} from "{ROOT}/{ENTRY}"; {_IMPORT.sub(from_entry, _text(name))}'
    return _payload(text, payload.mimetype)


@functools.lru_cache(maxsize=4)
def _joined(sources: tuple[tuple[str, str], ...]) -> Payload:
    texts = dict(sources)
    needs = {name: [_beside(name, found[2]) for found in _IMPORT.finditer(text)] for name, text in sources}
    order = list(TopologicalSorter(needs).static_order())
    apart = [name for name in order if name not in texts]
    lines = [f'import * as apart{number} from "{ROOT}/{name}";' for number, name in enumerate(apart)]
    lines += ["export const joined = {};", *(f'joined["{name}"] = apart{n};' for n, name in enumerate(apart))]
    lines += [_as_function(name, texts[name]) for name in order if name in texts]
    return Payload("\n".join(lines).encode(), "text/javascript")


def _as_function(name: str, text: str) -> str:
    exports = ", ".join(f"default: {found[3]}" if found[1] else found[3] for found in _EXPORT.finditer(text))
    text = _EXPORT.sub(r"\2", _IMPORT.sub(lambda found: _bindings(found, name), text))
    if left := _NOT_JOINED.search(text):
        raise CannotJoin(f"{name}: `{left[0]}` must be a named const, function or class, or an import in double quotes")
    text = _IMPORT_LATER.sub(lambda found: f'import("{ROOT}/{_beside(name, found[1])}")', text)
    return f'joined["{name}"] = (() => {{\n{text}return {{ {exports} }};\n}})();'


def _bindings(statement: re.Match[str], importer: str) -> str:
    """`import A, { b as c } from "./d.js"` as a `const`."""
    clause, module = statement[1] or "", f'joined["{_beside(importer, statement[2])}"]'
    if clause.startswith("* as "):
        return f"const {clause.removeprefix('* as ')} = {module};"
    default, _, named = clause.partition("{")
    first = f"default: {default.strip(', ')}," if default else ""
    return f"const {{{first}{named.rstrip('}').replace(' as ', ': ')}}} = {module};"


def _beside(name: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))


def _text(name: str) -> str:
    if (payload := asset(name)) is None:
        raise CannotJoin(f"{name} is imported, but does not exist")
    return payload.body.decode()


@functools.lru_cache(maxsize=256)
def _payload(text: str, mimetype: str) -> Payload:
    """Remembered, so that each is compressed once."""
    return Payload(text.encode(), mimetype)


@pages.get(f"{ROOT}/<path:name>", scope="public")
def joined_file(name: str) -> Response:
    if (payload := joined_asset(name)) is None:
        raise NotFound
    return payload.response()
