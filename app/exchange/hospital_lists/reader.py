"""Reads a file as one county's hospitals, or as their catchment areas."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from app.domain.findings import CapabilityRule
from app.exchange.hospital_lists.area import Area
from app.exchange.hospital_lists.catchments import add_catchments
from app.exchange.hospital_lists.coordinates import parsed_pairs, written_address
from app.exchange.hospital_lists.designations import Glossary
from app.exchange.hospital_lists.headings import IGNORE, HeadingReader
from app.exchange.hospital_lists.listed import HospitalList, ListRefused, Note
from app.exchange.hospital_lists.projections import Projection, infer_projection, named_projection
from app.exchange.hospital_lists.records import Record, Sheets
from app.exchange.hospital_lists.repeats import merged, year_of
from app.exchange.hospital_lists.screening import why_skipped
from app.exchange.hospital_lists.sorting import Sorter, names_county
from app.exchange.hospital_lists.spool import Spool
from app.exchange.hospital_lists.table import MAX_HOSPITALS
from app.policies import bundled_policy


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    crs: str | None = None
    skip_unplaced: bool = False
    """List a hospital with no usable position as skipped, instead of refusing the file."""
    keep_unplaced: bool = False
    """Give rows that have an address and no position as `unplaced`, instead of refusing the file."""
    areas: bool = False
    """Read the file's polygons as catchment areas, and nothing else."""
    capabilities: Mapping[str, CapabilityRule] | None = None
    """Those of the county's policy. Left out, the common policy's."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """What columns are, by their headings: a field, a capability, or "ignore"."""


def read_hospital_list(data: bytes | Path, area: Area, options: ReadOptions | None = None) -> HospitalList:
    """Raises ListRefused, with every row at fault, rather than lose or misplace one of the county's hospitals."""
    options = options or ReadOptions()
    result = HospitalList(county=area.slug)
    if area.entry:
        result.fips, result.timezone = area.entry.fips, area.entry.timezone
    glossary = Glossary(options.capabilities or bundled_policy("common").capabilities)
    sheets = Sheets(HeadingReader(glossary, options.columns))
    records = sheets.read(data, options.encoding, result.warnings)
    result.columns = list(sheets.columns.values())
    told = {heading.strip().casefold(): name for heading, name in options.columns.items()}
    if missing := told.keys() - {heading.casefold() for heading in sheets.columns}:
        raise ListRefused(f"The file has no column {min(missing)!r}. Its columns are: {', '.join(sheets.columns)}.")
    if options.areas:
        add_catchments(records, area, options.crs, result)
        return result
    if not (options.keep_unplaced or any(record.placed for record in records) or _only_designations(records)):
        raise ListRefused(*sheets.faults)
    _sort(merged(records), Sorter(area, glossary, options.keep_unplaced, result), options)
    unread = [c.heading for c in result.columns if c.examples and not c.read_as]
    if unread := [heading for heading in unread if told.get(heading.casefold()) != IGNORE]:
        result.warnings.append(Note(reason=f"These columns were not read: {', '.join(unread)}."))
    return result


def _only_designations(records: Spool[Record]) -> bool:
    """Whether the file is a sheet to lay over known hospitals, and does not try to say where they are."""
    return any(record.claims for record in records) and not any(map(written_address, records))


def _sort(records: Spool[Record], sorter: Sorter, options: ReadOptions) -> None:
    area, result = sorter.area, sorter.result
    sorter.latest_year = max(map(year_of, records))
    projections = {
        code: _projection((record for record in records if record.crs == code), area, options.crs or code)
        for code in {record.crs for record in records}
    }
    positioned = any(record.placed for record in records)
    for record in records:
        if record.placed or not positioned:
            sorter.sort(record, projections[record.crs])
        if max(len(result.hospitals) + len(result.unplaced), len(result.nearby)) > MAX_HOSPITALS:
            raise ListRefused(
                f"The file gives more than {MAX_HOSPITALS} hospitals in or near {area.full_name}. "
                'If it lists other counties or other facilities too, it needs a "County" or a "Type" column.'
            )
    if positioned and not all(record.placed for record in records):
        _report_those_without_positions(records, area, result)
    if options.skip_unplaced:
        result.skipped += sorter.faults
    elif sorter.faults:
        raise ListRefused(*sorter.faults)
    if not (result.hospitals or result.unplaced or result.skipped or result.nearby):
        raise ListRefused(f"None of the file's {len(records):,} facilities is in {area.full_name}.")
    sorter.finish()


def _report_those_without_positions(records: Spool[Record], area: Area, result: HospitalList) -> None:
    """A workbook's other sheets may name hospitals that its sheet of positions leaves out."""
    placed = {record["name"].casefold() for record in records if record.placed}
    for record in records:
        if record.placed or record["name"].casefold() in placed:
            continue
        if (names_county(record, area) or (record.claims and not record["county"])) and not why_skipped(record):
            result.skipped.append(record.note("it is only on a sheet that has no coordinates"))
            result.warnings.append(
                record.note("The file gives no position for it. Add it by hand or from another list.")
            )


def _projection(records: Iterable[Record], area: Area, code: str | None) -> Projection | None:
    if code and (projection := named_projection(code)):
        return projection
    own = (record for record in records if names_county(record, area) is not False)
    return infer_projection((pair for record in own for pair in parsed_pairs(record)), area)
