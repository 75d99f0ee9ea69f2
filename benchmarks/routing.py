"""The desk's suggestions against "closest hospital" and a solver's optimum, over seeded incidents of 60 casualties."""

from collections.abc import Iterator
from statistics import fmean

from benchmarks import Row, Scale, casualties
from benchmarks.casualties import Outcome

WAYS = {
    "closest hospital": casualties.closest,
    "closest that accepts": casualties.closest_suitable,
    "suggestions": casualties.suggested,
    "optimum": casualties.optimal,
}
WITHIN = 1.10


def compare(seeds: int, mixed: bool) -> dict[str, list[Outcome]]:
    cases = [casualties.incident(seed, mixed) for seed in range(seeds)]
    return {name: [casualties.outcome(case, send(case)) for case in cases] for name, send in WAYS.items()}


def _means(outcomes: list[Outcome]) -> str:
    def mean(name: str) -> str:
        return f"{fmean(getattr(outcome, name) for outcome in outcomes):.1f}"

    return (
        f"immediate {mean('immediate_minutes')} min, others {mean('other_minutes')} min; {mean('over')} over a report, "
        f"{mean('unsuitable')} unsuitable, {mean('busiest')} at the busiest"
    )


def run(scale: Scale) -> Iterator[Row]:
    seeds = scale.of(toy=5, small=50, full=500)
    for kind, mixed in (("adult trauma", False), ("mixed", True)):
        found, work = compare(seeds, mixed), f"Routing, {seeds} {kind} incidents"
        for name, outcomes in found.items():
            yield Row(f"{work}: {name}", _means(outcomes))
        avoidable = sum(outcome.avoidably_over for outcome in found["suggestions"])
        yield Row(f"{work}: sent over a report while a suitable hospital had room", str(avoidable), "0", not avoidable)
        ours, best = ([outcome.immediate_minutes for outcome in found[name]] for name in ("suggestions", "optimum"))
        ratio, each = fmean(ours) / fmean(best), [a / b for a, b in zip(ours, best, strict=True)]
        yield Row(
            f"{work}: immediate patients' drive over the optimum", f"{ratio:.3f}", "1.10 or less", ratio <= WITHIN
        )
        longest = max(a - b for a, b in zip(ours, best, strict=True))
        within = (
            f"{sum(r <= WITHIN for r in each)} of {seeds}; at worst {max(each):.2f} times, or {longest:.1f} min more"
        )
        yield Row(f"{work}: single incidents within 10%", within)
