#!/bin/sh
# Installs into .venv with uv, which takes seconds where pip takes minutes. Usage: install.sh PIP-ARGUMENTS
# uv does not read pip's settings, so behind a mirror that only pip knows of, pip takes over.
set -eu

pip() { .venv/bin/pip install --quiet --disable-pip-version-check "$@"; }

[ -x .venv/bin/uv ] || pip uv==0.13.15 || true
.venv/bin/uv pip install --quiet --python .venv "$@" || pip "$@"
