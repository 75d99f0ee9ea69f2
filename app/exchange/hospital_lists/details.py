"""A hospital's address, beds and capabilities, from the cells of its row."""

import re
from typing import Any

from app.domain.vocabulary import CAPABILITIES
from app.exchange.hospital_lists.columns import find_columns
from app.exchange.hospital_lists.listed import Note
from app.exchange.hospital_lists.records import Record
from app.exchange.hospital_lists.screening import has_ed, yes_or_no

_LEVELS = {"1": "I", "2": "II", "3": "III", "4": "IV", "5": "V"}
_MOST_BEDS = 5000


def details(record: Record, warnings: list[Note]) -> dict[str, Any]:
    level, said = _trauma(record["trauma"])
    for capability in CAPABILITIES:
        if capability != "trauma" and (answer := yes_or_no(record[capability])) is not None:
            said[capability] = answer
    if record["capabilities"]:
        said |= dict.fromkeys(_named_capabilities(record["capabilities"]), True)
    return {
        "name": record["name"][:200],
        "short_name": record["short_name"][:60] or None,
        "address": _address(record)[:300] or None,
        "phone": _digits(record["phone"])[:40] or None,
        "has_ed": has_ed(record),
        "ed_beds": _beds(record, "ed_beds", warnings) or None,
        "licensed_beds": _beds(record, "licensed_beds", warnings),
        "trauma_level": level,
        "capabilities": [capability for capability in CAPABILITIES if said.get(capability)],
        "lacks": [capability for capability in CAPABILITIES if said.get(capability) is False],
        "hcai_id": identifier(record, "hcai_id"),
        "hifld_id": identifier(record, "hifld_id"),
    }


def identifier(record: Record, field: str) -> str | None:
    """A spreadsheet drops leading zeros, and may round a long id to 1.06E+08, which identifies nothing."""
    text = re.sub(r"[,. ](?=\d{3}\b)", "", _digits(record[field]))
    if not re.fullmatch(r"\d{1,12}", text) or not int(text):
        return None
    if field == "hifld_id":
        return text.zfill(10)
    return f"106{text.zfill(6)}" if len(text) <= 6 else text  # HCAI's short form leaves out the 106 of a hospital.


def _digits(text: str) -> str:
    return re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", text)


def _address(record: Record) -> str:
    town = " ".join(filter(None, [record["city"], _digits(record["zip"])]))
    return ", ".join(filter(None, [record["address"], town]))


def _beds(record: Record, field: str, warnings: list[Note]) -> int | None:
    text = re.sub(r"[,. ](?=\d{3}$)| ?beds$", "", _digits(record[field].lower()))
    if re.fullmatch(r"\d{1,4}", text) and int(text) <= _MOST_BEDS:
        return int(text)
    if yes_or_no(text):
        warnings.append(record.note(f"{record[field][:40]!r} is not a count of beds, and was left unknown."))
    return None


def _trauma(text: str) -> tuple[str | None, dict[str, bool]]:
    """ "LEVEL I, LEVEL II PEDIATRIC" is two designations; "Level I - Pediatric" is for children alone."""
    if not yes_or_no(text) or text.lower() == "unclassified":
        return None, {"trauma": False} if text else {}
    level, said = None, {}
    for part in re.split(r"[,;/&+]| AND ", _digits(text).upper()):
        if "PED" in part:
            said["pediatric_trauma"] = True
        elif part.strip():
            said["trauma"] = True
            if numeral := re.search(r"\b(?:L(?:EVEL)?)?(IV|V|I{1,3}|[1-5])\b", part):
                level = level or _LEVELS.get(numeral[1], numeral[1])
    return level, said


def _named_capabilities(text: str) -> list[str]:
    parts = re.split("[,;/|]", text)
    words = [word for part in parts for word in ([part] if find_columns([part]) else part.split())]
    return [field for word in words for field in find_columns([word]) if field in CAPABILITIES]
