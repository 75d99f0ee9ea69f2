#!/bin/sh
# Makes .venv with the first Python here that is new enough, or says what to install.
set -eu

for python in ${PYTHON:-python3 python3.13 python3.12 python3.11}; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        if ! "$python" -c 'import ensurepip' 2>/dev/null; then
            sh "$(dirname "$0")/system-packages.sh" venv
        fi
        exec "$python" -m venv .venv
    fi
done
echo "RightDoor needs Python 3.11 or later. Install it, or name it: make setup PYTHON=/path/to/python" >&2
exit 1
