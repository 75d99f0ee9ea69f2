"""`rightdoor drill`: run drill files, each drill on a throwaway database."""

import json
from pathlib import Path

import click

from app.drills.runner import Outcome, Runner
from app.drills.script import MAX_BYTES, read_script
from app.policies import InvalidFile, policy_from_text
from app.policies.document import read_text

FAILED, INVALID = 1, 2
File = click.Path(path_type=Path)


@click.command("drill")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=File)
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each drill, with every result.")
@click.option("--policy", type=File, help="A policy file to run in place of the county's bundled policy.")
def command(files: tuple[Path, ...], as_json: bool, policy: Path | None) -> None:
    """Run drills. Exit 1 if an expectation fails, 2 if a file is invalid."""
    policy_text = None
    try:
        if policy:
            policy_from_text(policy_text := read_text(policy), str(policy))
    except InvalidFile as invalid:
        click.echo(invalid, err=True)
        raise SystemExit(INVALID) from None

    outcomes: list[Outcome] = []
    invalid_files = 0
    with Runner() as runner:
        for file in files:
            try:
                ran = runner.run(read_script(read_text(file, MAX_BYTES), str(file), policy_text))
            except InvalidFile as invalid:
                click.echo(invalid, err=True)
                invalid_files += 1
                continue
            outcomes += ran
            _print_json(ran) if as_json else _print_report(file, ran)

    failed = sum(bool(outcome.failures) for outcome in outcomes)
    if not as_json:
        invalid_note = f", {invalid_files} invalid file{'s' if invalid_files > 1 else ''}" if invalid_files else ""
        click.echo(f"{len(outcomes) - failed} passed, {failed} failed{invalid_note}")
    raise SystemExit(INVALID if invalid_files else FAILED if failed else 0)


def _print_json(outcomes: list[Outcome]) -> None:
    for outcome in outcomes:
        click.echo(json.dumps({"name": outcome.name, "results": outcome.results}))
        for failure in outcome.failures:
            click.echo(failure, err=True)


def _print_report(file: Path, outcomes: list[Outcome]) -> None:
    click.echo(file)
    for outcome in outcomes:
        mark = click.style("FAIL", fg="red") if outcome.failures else click.style("ok  ", fg="green")
        click.echo(f"  {mark}  {outcome.name}")
        for failure in outcome.failures:
            click.echo(f"        {failure}")
