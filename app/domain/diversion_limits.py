"""The limits on diversion: everything that can be checked before the hospital types a figure."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from app.domain.allowance import Allowance, allowance
from app.domain.board import Board, Hospital, Span
from app.domain.diversion_criteria import Failure
from app.domain.diversion_rules import ClosedLimit, DailyLimit, DiversionRules
from app.domain.travel import NOISE, miles_to
from app.domain.vocabulary import CLOSED, Flag
from app.domain.why import listed

_NEVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Situation:
    """A hospital that wants to close, on the board of its own county.

    The board's statuses must include this hospital's diversions that ended within `lookback(rules)` of now.
    """

    board: Board
    hospital: Hospital
    now: datetime
    named_in_mci: bool = False

    @property
    def diversions(self) -> list[Span]:
        return [s for s in self.board.statuses if s.hospital == self.hospital.id and s.flag == "diversion"]

    def others_closed(self, counts: Iterable[Flag]) -> dict[Hospital, list[Span]]:
        """Other hospitals of the county with one of these flags set, suspended or not, and the spells that count."""
        others = (h for h in self.board.hospitals if h.county == self.hospital.county and h.id != self.hospital.id)
        spells: dict[Hospital, list[Span]] = {
            other: [spell for spell in self.board.spells_at(other.id, self.now) if spell.flag in counts]
            for other in others
        }
        return {other: counted for other, counted in spells.items() if counted}

    def allowance(self, rule: DailyLimit) -> Allowance:
        limit, window = timedelta(hours=rule.hours), timedelta(hours=rule.window_hours)
        return allowance(self.diversions, limit, window, self.now.astimezone(UTC))


def lookback(rules: DiversionRules) -> timedelta:
    """How far back a hospital's ended diversions still matter."""
    window = rules.daily_limit.window_hours if rules.daily_limit else 0
    return timedelta(hours=max(window, rules.reopen_gap.hours if rules.reopen_gap else 0))


def failed_limits(rules: DiversionRules, situation: Situation) -> list[Failure]:
    """Every limit that would refuse a diversion now. `already_closed` is reported alone."""
    board, hospital, now = situation.board, situation.hospital, situation.now
    if own := [spell for spell in board.spells_at(hospital.id, now) if spell.flag in CLOSED]:
        status = "internal disaster" if any(spell.flag == "internal_disaster" for spell in own) else "diversion"
        sentence = f"{hospital.label} is already on {status}."
        return [Failure("already_closed", sentence, rules.already_closed.cite, {}, _known(_last_end(own)))]

    failures = [*_own_time(rules, situation), *_neighbors(rules, situation)]
    if situation.named_in_mci:
        failures.append(Failure("mci", f"An open MCI needs {hospital.label} to take patients.", rules.mci.cite))
    if orders := board.orders_at(now, "refuse_diversion", hospital.county):
        sentence = "All hospitals are ordered open."
        failures.append(Failure("ordered_open", sentence, rules.ordered_open.cite, {}, _known(_last_end(orders))))
    return failures


def _own_time(rules: DiversionRules, situation: Situation) -> Iterator[Failure]:
    if (daily := rules.daily_limit) and not (left := situation.allowance(daily)).longest:
        sentence = f"All {hours(daily.hours)} of diversion allowed in any {hours(daily.window_hours)} are used."
        figures = {"used_minutes": left.used / timedelta(minutes=1), "limit_minutes": daily.hours * 60}
        yield Failure("daily_limit", sentence, daily.cite, figures, left.returns_at)

    ends = [spell.ends_at for spell in situation.diversions if spell.ends_at and spell.ends_at <= situation.now]
    if (gap := rules.reopen_gap) and ends:
        reopened = max(ends).astimezone(UTC)
        if situation.now < (clears_at := reopened + timedelta(hours=gap.hours)):
            minutes = (situation.now - reopened) // timedelta(minutes=1)
            sentence = f"The last diversion ended {minutes} min ago; the ED must stay open for {hours(gap.hours)}."
            figures = {"open_minutes": minutes, "needed_minutes": gap.hours * 60}
            yield Failure("reopen_gap", sentence, gap.cite, figures, clears_at)


def _neighbors(rules: DiversionRules, situation: Situation) -> Iterator[Failure]:
    hospital = situation.hospital

    def too_many(rule: str, limit: ClosedLimit, closed: list[Hospital], what: str) -> Iterator[Failure]:
        if len(closed) >= limit.max_closed:
            what += "s" if limit.max_closed > 1 else ""
            sentence = f"{_are_closed([h.label for h in closed])}; at most {limit.max_closed} {what} may be at a time."
            figures = {"closed": [h.id for h in closed], "max_closed": limit.max_closed}
            clearing = _clearing(situation, closed, limit.counts, limit.max_closed)
            yield Failure(rule, sentence, limit.cite, figures, *clearing)

    if limit := rules.system_limit:
        yield from too_many("system_limit", limit, list(situation.others_closed(limit.counts)), "hospital")
    if (limit := rules.trauma_limit) and hospital.is_trauma_center:
        centers = [other for other in situation.others_closed(limit.counts) if other.is_trauma_center]
        yield from too_many("trauma_limit", limit, centers, "trauma center")
    if radius := rules.radius:
        miles = {other: miles_to(other, hospital.lat, hospital.lon) for other in situation.others_closed(radius.counts)}
        if near := [other for other in miles if miles[other] <= radius.miles + NOISE]:
            names = [f"{other.label} ({miles[other]:.1f} mi)" for other in near]
            sentence = f"{_are_closed(names)}; only one hospital within {radius.miles:g} miles may be."
            figures = {"miles": {other.id: round(miles[other], 2) for other in near}, "radius_miles": radius.miles}
            yield Failure("radius", sentence, radius.cite, figures, *_clearing(situation, near, radius.counts, 1))


def _clearing(
    situation: Situation, closed: list[Hospital], counts: Sequence[Flag], limit: int
) -> tuple[datetime | None, bool]:
    """When fewer than `limit` of these will be closed, and whether ending every diversion would bring that about."""
    spells = situation.others_closed(counts)
    reopenings = sorted(_last_end(spells[other]) for other in closed)
    still_closed = situation.others_closed([flag for flag in counts if flag != "diversion"])
    return _known(reopenings[-limit]), sum(other in still_closed for other in closed) < limit


def _last_end(spans: Iterable[Span]) -> datetime:
    return max(span.ends_at or _NEVER for span in spans)


def _known(time: datetime) -> datetime | None:
    return None if time == _NEVER else time


def _are_closed(names: list[str]) -> str:
    return f"{listed(names)} {'is' if len(names) == 1 else 'are'} closed"


def hours(amount: float) -> str:
    return f"{amount:g} hour{'' if amount == 1 else 's'}"
