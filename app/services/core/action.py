"""One transaction per action: lock, decide, write, log, commit, then announce."""

import functools
import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Concatenate, ParamSpec, TypeVar, cast

from blinker import Signal
from sqlalchemy import BindParameter, bindparam, select
from sqlalchemy.exc import DBAPIError

from app import jsonio
from app.models.base import db
from app.models.county import County
from app.models.event import Event
from app.models.facility import Facility, Receiving
from app.services.core import receipts
from app.services.core import sections as board_sections
from app.services.core.actor import Actor, Context, system_clock
from app.services.core.clock import keep_up
from app.services.core.database import write_transaction
from app.services.core.errors import NotFound
from app.services.core.lookups import senders_of
from app.services.core.postgres import keep_plan

P = ParamSpec("P")
R = TypeVar("R")

#: Sent after the commit, once for each county that changed, with `message`.
announced = Signal()
#: Sent inside the transaction, by the action, with `event`: for what must be queued together with its cause.
logged = Signal()

#: No action is dated before the county's last change. A simulated clock is held to that only when it is this close.
CLOCK_SKEW = timedelta(minutes=1)
ATTEMPTS = 3
#: PostgreSQL's codes for a race that is worth running again: a duplicate key, and a deadlock.
LOST_RACE = ("23505", "40P01")

_ID: BindParameter[str] = bindparam("id")
_COUNTY = select(County).where(County.id == _ID)
_LINKS = select(Receiving).join(Facility)
#: Counties that share a hospital change together. Taking them in one order avoids deadlock.
_LOCK_LINKED = keep_plan(
    select(County)
    .where(
        (County.id == _ID)
        | County.id.in_(_LINKS.where(Facility.county_id == _ID).with_only_columns(Receiving.county_id))
        | County.id.in_(_LINKS.where(Receiving.county_id == _ID).with_only_columns(Facility.county_id))
    )
    .order_by(County.id)
    .with_for_update(key_share=True)
)


@dataclass
class _Change:
    sections: set[str] = field(default_factory=set)
    #: For a section by hospital: the hospitals whose entries changed.
    entries: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    topics: set[str] = field(default_factory=set)


class Action(Context):
    """A context inside its transaction. A command that is called with one joins that transaction."""

    def __init__(self, actor: Actor, clock: Callable[[], datetime]) -> None:
        super().__init__(actor, clock)
        self._now = clock()
        self._locked: dict[str, County] = {}
        self._changes: dict[str, _Change] = defaultdict(_Change)
        self.foretold: list[str] = []

    @property
    def now(self) -> datetime:
        """One instant for the whole action, read once it holds the lock."""
        return self._now

    @property
    def has_changes(self) -> bool:
        return bool(self._changes)

    def lock(self, county_id: str) -> County:
        """Call this before reading anything that the decision rests on."""
        if county_id not in self._locked:
            first = not self._locked
            self._lock_rows(county_id)
            if first:
                last = self._locked[county_id].changed_at
                keep_up(self.clock, last)
                self._now = self.clock()
                if last and self._now < last and (self.clock is system_clock or last < self._now + CLOCK_SKEW):
                    self._now = last
        return self._locked[county_id]

    def _lock_rows(self, county_id: str) -> None:
        query = _COUNTY
        if db.engine.dialect.name != "sqlite":  # there the whole database is already locked
            query = _LOCK_LINKED
            db.session.flush()
            db.session.expire_all()  # what was read before the lock may have changed while waiting for it
        self._locked.update({county.id: county for county in db.session.scalars(query, {"id": county_id})})
        if county_id not in self._locked:
            raise NotFound(f"There is no county {county_id!r}.", {"county": "unknown"})

    def lock_facility(self, facility_id: str) -> Facility:
        """The facility, with its county locked."""
        facility = db.session.get(Facility, facility_id)
        if facility is None:
            raise NotFound(f"There is no hospital {facility_id!r}.", {"hospital": "unknown"})
        self.lock(facility.county_id)
        return facility

    def log(
        self,
        county_id: str | None,
        kind: str,
        summary: str,
        *,
        facility_id: str | None = None,
        subject: str | None = None,
        data: Mapping[str, object] | None = None,
        drill: bool = False,
        at: datetime | None = None,
        by: Actor | None = None,
    ) -> None:
        """Append to the event log, which is kept for good: no findings, no scene positions."""
        by = by or self.actor
        event = Event(
            county_id=county_id,
            at=at or self.now,
            kind=kind,
            summary=summary,
            actor_id=by.id,
            actor_name=by.name,
            actor_role=by.role or "system",
            facility_id=facility_id,
            subject=subject,
            data=dict(data or {}),
            drill=drill,
        )
        db.session.add(event)
        logged.send(self, event=event)

    def foretell(self, sentence: str) -> None:
        """Say, where it is done, something that this action does. A confirmation shows it from a rehearsal."""
        self.foretold.append(sentence)

    def changed(self, county_id: str, *, sections: Iterable[str] = (), topics: Iterable[str] = ()) -> None:
        """After the commit, the county's screens get these board sections and refetch the feeds with these topics."""
        self.lock(county_id)
        self._changes[county_id].sections.update(sections)
        self._changes[county_id].topics.update(topics)

    def facility_changed(self, facility: Facility, *, sections: Iterable[str] = (), topics: Iterable[str] = ()) -> None:
        """`changed`, for the facility's county and each that sends it patients."""
        names, topics = set(sections), tuple(topics)
        for county_id in (facility.county_id, *senders_of(facility.id)):
            self.changed(county_id, sections=names - board_sections.BY_HOSPITAL.keys(), topics=topics)
            for name in names & board_sections.BY_HOSPITAL.keys():
                self._changes[county_id].entries[name].add(facility.id)

    def _seal(self) -> list[jsonio.Json]:
        messages = []
        for county_id, change in self._changes.items():
            county = self._locked[county_id]
            sections = board_sections.build(county, sorted(change.sections), self.now)
            entries = {
                name: board_sections.build_entries(county, name, ids, self.now)
                for name, ids in change.entries.items()
                if name not in sections
            }
            county.version += 1
            county.changed_at = self.now
            header = {"county": county_id, "version": county.version, "at": self.now.isoformat()}
            messages.append({**header, "topics": sorted(change.topics), "sections": sections, "entries": entries})
        return messages


def command(service: Callable[Concatenate[Action, P], R]) -> Callable[Concatenate[Context, P], R]:
    """Run `service` as one action. Its result, a JSON object or None, is stored for retries: keep secrets and
    findings out of it, or call it with a context that has no `retry`. It may run again after a lost race, so it must
    touch nothing outside the database."""

    @functools.wraps(service)
    def run(ctx: Context, /, *args: P.args, **kwargs: P.kwargs) -> R:
        if isinstance(ctx, Action):
            return service(ctx, *args, **kwargs)
        attempt = 1
        while True:
            try:
                return _transact(ctx, lambda act: service(act, *args, **kwargs))
            except DBAPIError as error:
                if attempt == ATTEMPTS or getattr(error.orig, "sqlstate", None) not in LOST_RACE:
                    raise
                attempt += 1

    return run


def _transact(ctx: Context, work: Callable[[Action], R]) -> R:
    with write_transaction():
        account_id, retry = ctx.actor.id, ctx.retry
        if retry and account_id is not None and (earlier := receipts.claim(account_id, retry, ctx.now)):
            return cast(R, earlier.result)
        act = Action(ctx.actor, ctx.clock)
        result = work(act)
        if retry and account_id is not None:
            receipts.keep(account_id, retry, result)
        messages = act._seal()
    for message in messages:
        try:
            announced.send(message=message)
        except Exception:  # the write stands, and the heartbeat brings the screens up to date
            logging.getLogger(__name__).exception("could not announce version %s", message["version"])
    return result
