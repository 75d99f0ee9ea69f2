"""Runs the benchmarks, each in a process of its own, so that one's failure or memory does not touch the next."""

import argparse
import importlib
import multiprocessing
import os
import platform
import re
import sys
import time
from pathlib import Path

from benchmarks import SCALES, Row, Scale


def names() -> list[str]:
    files = sorted(Path(__file__).parent.glob("*.py"))
    return [file.stem for file in files if re.search(r"^def run\(", file.read_text(), re.MULTILINE)]


def show(row: Row) -> None:
    result = {True: "pass", False: "**miss**", None: ""}[row.holds]
    print(f"| {row.work} | {row.measured} | {row.target} | {result} |", flush=True)


def measure(name: str, scale: Scale) -> None:
    for row in importlib.import_module(f"benchmarks.{name}").run(scale):
        show(row)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(names())}; by default all")
    parser.add_argument("--scale", choices=SCALES, default="full", help=Scale.__doc__)
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in names()]:
        parser.error(f"there is no benchmark {unknown[0]!r}; choose from {', '.join(names())}")
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    print(f"Scale: {options.scale}. {machine}; load average {os.getloadavg()[0]:.1f} at the start.\n")
    print("| Work | Measured | Target | Result |\n|---|---|---|---|", flush=True)
    failed, seconds = False, {}
    for name in options.names or names():
        began = time.monotonic()
        # Forked, because a spawned process could not import `measure` from a package's __main__.
        process = multiprocessing.get_context("fork").Process(target=measure, args=(name, Scale(options.scale)))
        process.start()
        process.join()
        seconds[name] = time.monotonic() - began
        if process.exitcode:
            failed = True
            show(Row(name, "did not finish: see the error above", holds=False))
    print(f"\nTook: {', '.join(f'{name} {took:.0f} s' for name, took in seconds.items())}.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
