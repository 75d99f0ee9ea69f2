"""Runs each drill on a fresh database with a simulated clock, through the services that the web routes call."""

import shutil
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from app import jsonio
from app.drills.action import Stage
from app.drills.expectations import mismatches
from app.drills.script import Drill, Script
from app.factory import opened
from app.policies import BundledHospital, InvalidFile, Problem
from app.services import counties
from app.services.core.actor import Context
from app.services.core.errors import ServiceError
from app.services.editions import lifecycle
from app.settings import Settings


@dataclass(frozen=True)
class Outcome:
    name: str
    results: list[jsonio.Json]
    failures: list[str]
    """Each expectation that was not met, with its file and line."""


@dataclass
class _Clock:
    now: datetime

    def __call__(self) -> datetime:
        return self.now


def _settings(folder: Path) -> Settings:
    """Not from the environment, which may name a live database, mail server or road map."""
    return Settings(folder, f"sqlite:///{folder / 'drill.db'}")


class Runner:
    """No sweep runs in a drill, so a result that held only while a server was running would fail it."""

    def __enter__(self) -> Self:
        self._temporary = TemporaryDirectory(prefix="rightdoor-drill-")
        self._folder = Path(self._temporary.name)
        return self

    def __exit__(self, *_: object) -> None:
        self._temporary.cleanup()

    def run(self, script: Script) -> list[Outcome]:
        """Raises InvalidFile for a step that the services will not take."""
        prepared = self._fresh("county", self._migrated())
        clock = _Clock(script.start)
        with opened(_settings(prepared), clock):
            _set_up(Context(clock=clock), script)
        return [_play(script, drill, self._fresh("drill", prepared)) for drill in script.drills]

    def _migrated(self) -> Path:
        if not (empty := self._folder / "empty").exists():
            with opened(_settings(empty)):
                pass
        return empty

    def _fresh(self, name: str, original: Path) -> Path:
        shutil.rmtree(self._folder / name, ignore_errors=True)
        return shutil.copytree(original, self._folder / name)


def _set_up(ctx: Context, script: Script) -> None:
    county = script.setting.county
    counties.add_county(ctx, county)
    if script.hospitals is None:
        counties.add_hospitals(ctx, county)
    else:
        listed = (
            BundledHospital(**h.model_dump(), name=h.id, short_name=h.id, county=county, address="")
            for h in script.hospitals
        )
        counties.add_hospitals(ctx, county, list(listed))
    if script.policy_text is not None:
        edition = lifecycle.load(ctx, county, lifecycle.YamlText(text=script.policy_text))
        lifecycle.schedule(ctx, county, edition["id"], lifecycle.Schedule())


def _play(script: Script, drill: Drill, folder: Path) -> Outcome:
    outcome, clock = Outcome(drill.name, [], []), _Clock(script.start)
    with opened(_settings(folder), clock) as app:
        stage = Stage(**vars(script.setting), ctx=Context(clock=clock))
        for number, step in enumerate(drill.steps, start=1):
            clock.now = script.start + timedelta(minutes=step.at)
            try:
                with app.app_context():  # a session of its own, as each request has
                    answer = step.action.run(stage, step.given)
            except ServiceError as error:
                raise InvalidFile([Problem(script.file, step.line, step.name, error.message)]) from None
            result = jsonio.plain({key: answer[key] for key in step.action.results if key in answer})
            outcome.results.append(result)
            where = f"{script.file}:{step.line}: step {number} ({step.name}, minute {step.at:.10g})"
            outcome.failures.extend(f"{where}: {mismatch}" for mismatch in mismatches(step.expect, result))
    return outcome
