"""What every new application would work out again, done once for a whole run of tests."""

import gc
import importlib

from sqlalchemy.orm import configure_mappers
from werkzeug.routing import Rule

from app.discovery import import_all
from app.policies import bundled_names, bundled_policy
from app.services.core import revisions


def compile_each_url_once():
    """Werkzeug compiles two URL builders for each route of each new application: most of what a `world` costs."""
    compile_builder, compiled = Rule._compile_builder, {}

    def once(rule, append_unknown=True):
        key = (rule.rule, rule.subdomain, repr(rule.defaults), append_unknown)
        if key not in compiled:
            compiled[key] = compile_builder(rule, append_unknown)
        return compiled[key]

    Rule._compile_builder = once


def up(module):
    for name in ("app.factory", "psycopg", "sqlalchemy.dialects.postgresql", module):
        importlib.import_module(name)
    for package in ("app.models", "app.services", "app.web"):
        import_all(package)
    for name in ("serve", "demo", "backup", "restore", "doctor") if module == "app.cli" else ():
        importlib.import_module(f"app.cli.{name}")
    configure_mappers()
    revisions.head()
    for name in bundled_names():
        bundled_policy(name)
    gc.freeze()
