"""Reading an uploaded hospital list, away from the server's other work."""

from dataclasses import replace
from pathlib import Path

from app.exchange import hospital_lists as lists
from app.services import counties
from app.services.core.actor import Context
from app.services.core.errors import Invalid
from app.services.core.heavy import heavy
from app.services.core.lookups import get_county
from app.services.policies import policy_for

SHOWN_PROBLEMS = 50


@heavy(seconds=120, megabytes=400, advice="Save just the county's hospitals as CSV.")
def read(ctx: Context, county_id: str, data: bytes | Path, options: lists.ReadOptions) -> lists.HospitalList:
    """Read the list in the words of the county's policy. Given as a path, it stays out of the server's memory."""
    options = replace(options, capabilities=policy_for(county_id, ctx.now).capabilities, keep_unplaced=True)
    try:
        return lists.read_hospital_list(data, counties.area_of(get_county(county_id)), options)
    except lists.ListRefused as refusal:
        raise refused(refusal.problems) from None


def refused(notes: list[lists.Note]) -> Invalid:
    problems = {f"file.{number}": str(note) for number, note in enumerate(notes[:SHOWN_PROBLEMS])}
    return Invalid("The list was refused, and nothing was changed.", problems)
