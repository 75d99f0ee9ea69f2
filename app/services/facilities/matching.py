"""Which known hospital a listed one is. Lists disagree on names and ids, and hospitals are renamed and rebuilt."""

import re
from collections.abc import Sequence
from functools import lru_cache

from app.exchange.hospital_lists import ListedHospital
from app.models.facility import Facility
from geo.distance import quick_miles

ID_KINDS = ("hcai_id", "hifld_id")
_FILLER = {"the", "of", "at", "and", "inc", "llc", "hospital", "hosp", "medical", "med", "center", "ctr", "campus"}
_FILLER |= {"foundation", "fnd", "permanente", "health", "healthcare", "district"}


def match(listed: Sequence[ListedHospital], known: Sequence[Facility]) -> dict[int, Facility]:
    """By index in `listed`. Each is matched at most once, the surest pairs first."""
    scored = [
        (score, index, at)
        for index, hospital in enumerate(listed)
        for at, facility in enumerate(known)
        if (score := _likeness(hospital, facility))
    ]
    pairs: dict[int, Facility] = {}
    for _, index, at in sorted(scored, reverse=True):
        if index not in pairs and known[at] not in pairs.values():
            pairs[index] = known[at]
    return pairs


def _likeness(hospital: ListedHospital, facility: Facility) -> tuple[int, float] | None:
    miles = quick_miles((hospital.lat, hospital.lon), (facility.lat, facility.lon))
    ids = [(getattr(hospital, kind), facility.provenance.get(kind)) for kind in ID_KINDS]
    agreeing = [ours == theirs for ours, theirs in ids if ours and theirs]
    names = (facility.name, facility.short_name, facility.provenance.get("listed_as", ""))
    overlap = max(_overlap(hospital.name, name) for name in names)
    number = _street_number(hospital.address)
    same_address = bool(number) and number == _street_number(facility.address) and miles < 1
    ranks = (
        any(agreeing),
        overlap == 1 and miles < 1,
        same_address and (overlap > 0 or not agreeing),
        not agreeing and overlap == 1 and hospital.county == facility.county_id,
        not agreeing and overlap >= 0.3 and miles < 0.3,
        not agreeing and miles < 0.04,
    )
    return (len(ranks) - ranks.index(True), overlap - miles) if any(ranks) else None


@lru_cache(maxsize=4096)
def _words(name: str) -> frozenset[str]:
    words = re.findall(r"\w+", re.sub("['’.]", "", name.casefold()))
    return frozenset("st" if word == "saint" else word for word in words if word not in _FILLER)


def _overlap(one: str, other: str) -> float:
    either = _words(one) | _words(other)
    return len(_words(one) & _words(other)) / len(either) if either else 0


def _street_number(address: str | None) -> str | None:
    number = re.match(r"\d+(?= )", address or "")
    return number[0] if number else None
