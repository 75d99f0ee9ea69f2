"""A county's own sheet, as people really save it."""

import io
import json
import zipfile

import openpyxl
import pytest
from pyproj import Transformer

from app.exchange.hospital_lists import MAX_FILE_BYTES, ListRefused, ReadOptions, find_area, read_hospital_list

HEADINGS = ["Hospital", "Latitude", "Longitude", "ED beds", "Trauma level", "Stroke center"]
ROWS = [
    ["Cañada General", "38.55444", "-121.45542", "66", "Level 1", "Yes"],
    ["River Hospital, North", "38.67051", "-121.14612", "25", "", "No"],
]


def read(data, **options):
    return read_hospital_list(
        data if isinstance(data, bytes) else data.encode(), find_area("Sacramento"), ReadOptions(**options)
    )


def text(rows=ROWS, headings=HEADINGS, separator=",", end="\n"):
    return end.join(separator.join(f'"{c}"' if separator in c else c for c in row) for row in [headings, *rows]) + end


def placed(change):
    return text([[name, *change(lat, lon), *rest] for name, lat, lon, *rest in ROWS])


def projected(code):
    transformer = Transformer.from_crs(4326, code, always_xy=True)
    return placed(lambda lat, lon: [f"{value:.2f}" for value in transformer.transform(float(lon), float(lat))[::-1]])


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Hospitals")
    for row in (
        ["Receiving hospitals"],
        [],
        HEADINGS,
        *([n, float(a), float(o), int(b), *r] for n, a, o, b, *r in ROWS),
    ):
        sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def geojson():
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [float(lon), float(lat)]},
            "properties": dict(zip(["name", *HEADINGS[3:]], [name, *rest], strict=True)),
        }
        for name, lat, lon, *rest in ROWS
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def test_a_clean_sheet_is_read_in_full():
    first, second = read(text()).hospitals
    assert (first.name, first.lat, first.lon, first.ed_beds) == ("Cañada General", 38.55444, -121.45542, 66)
    assert (first.trauma_level, first.capabilities) == ("I", ["stroke", "trauma"])
    assert (second.capabilities, second.lacks) == ([], ["stroke"])


FORMS = {
    "byte-order mark": text().encode("utf-8-sig"),
    "utf-16 with tabs": text(separator="\t", end="\r\n").encode("utf-16"),
    "utf-16 unmarked": text().encode("utf-16-le"),
    "windows code page": text().encode("cp1252"),
    "mixed encodings": text().encode() + "Vérifié: 2026".encode("cp1252"),
    "old mac": text(end="\r").encode("mac_roman"),
    "semicolons and decimal commas": text(separator=";").replace(".", ","),
    "excel's separator line": "sep=|\n" + text(separator="|"),
    "title and footer": "Hospitals, by name\n\n" + text() + "\nSource: the EMS agency\n",
    "total row": text([*ROWS, ["Grand Total:", "77.22495", "-242.60154", "91", "", ""]]),
    "misspelt state": text([[*row, "Sacramento", "Calfornia"] for row in ROWS], [*HEADINGS, "County", "State"]),
    "a designation that is only applied for": text().replace(",No", ",Pending"),
    "blank rows": text(end="\n,,,,,\n\n"),
    "letter case and spaces": text(headings=[f" {heading.upper()}\xa0" for heading in HEADINGS]),
    "pasted twice": text() + text(),
    "hemisphere letters": placed(lambda lat, lon: [f"{lat}° N", f"{lon[1:]}° W"]),
    "typographic minus": text().replace("-", "\u2212"),
    "xlsx": workbook(),
    "geojson": geojson(),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_way_a_sheet_was_saved_does_not_change_the_result(form):
    assert read(FORMS[form]).hospitals == read(text()).hospitals


REPAIRS = {
    "swapped": placed(lambda lat, lon: [lon, lat]),
    "no minus sign": placed(lambda lat, lon: [lat, lon[1:]]),
    "Pseudo-Mercator": projected(3857),
    "California Albers": projected(3310),
    "California zone 2": projected(2226),
    "UTM zone 10N": projected(26910),
}


@pytest.mark.parametrize("said", REPAIRS)
def test_coordinates_that_can_mean_one_place_only_are_put_right_with_a_warning(said):
    found = read(REPAIRS[said])
    assert [(round(h.lat, 4), round(h.lon, 4)) for h in found.hospitals] == [(38.5544, -121.4554), (38.6705, -121.1461)]
    assert said in found.warnings[0].reason


def test_degrees_minutes_and_seconds_are_read():
    (hospital,) = read("Name;Lat;Long\nRiver;38°33′16″N;121°27′20″W\n").hospitals  # noqa: RUF001
    assert (round(hospital.lat, 4), round(hospital.lon, 4)) == (38.5544, -121.4556)


@pytest.mark.parametrize(
    ("lat", "lon", "cause"),
    [
        ("", "", "latitude and longitude are missing"),
        ("38.5", "", "longitude is missing"),
        ("0", "0", "not a position"),
        ("north", "-121.4", "not a position"),
        ("3855444", "-12145542", "not degrees"),
        ("83.55444", "-121.45542", "nowhere near"),
        ("38.55444", "-112.45542", "nowhere near"),
    ],
)
def test_a_position_that_cannot_be_put_right_refuses_the_file_with_row_and_cause(lat, lon, cause):
    data = text([ROWS[0], ["River Hospital", lat, lon, "", "", ""]])
    with pytest.raises(ListRefused, match=rf"row 3 \(River Hospital\): .*{cause}"):
        read(data)
    assert [note.row for note in read(data, skip_unplaced=True).skipped] == [3]


def test_a_position_far_from_the_county_that_the_row_names_is_refused():
    with pytest.raises(ListRefused, match=r"row 2.*outside the county"):
        read("Name,County,Lat,Lon\nRiver Hospital,Sacramento,35.38287,-118.97026\n")


def test_a_projection_that_is_not_recognized_can_be_named():
    with pytest.raises(ListRefused, match="projected"):
        read(projected(5070))
    assert round(read(projected(5070), crs="EPSG:5070").hospitals[0].lat, 4) == 38.5544


def test_a_hospital_over_the_line_in_a_countys_own_sheet_is_offered_as_receiving():
    found = read(text([*ROWS, ["Roseville", "38.76625", "-121.24922", "", "", ""]]))
    assert [(hospital.name, hospital.county) for hospital in found.nearby] == [("Roseville", "placer")]
    assert len(found.hospitals) == 2


def test_an_unclosed_quotation_mark_does_not_swallow_hospitals():
    with pytest.raises(ListRefused, match=r"row 2.*quotation mark"):
        read('Name,Lat,Lon,Note\nOne,38.55444,-121.45542,"new\nTwo,38.67051,-121.14612,\n')


def test_files_past_the_size_limits_are_refused():
    with pytest.raises(ListRefused, match="25 MB"):
        read(b" " * (MAX_FILE_BYTES + 1))
    with pytest.raises(ListRefused, match="200,000 rows"):
        read(text() + "\n" * 2_000_000)
    with pytest.raises(ListRefused, match="more than 500 hospitals"):
        read(text([[f"Hospital {number}", *ROWS[0][1:]] for number in range(501)]))
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 61_000_000)
    with pytest.raises(ListRefused, match="unpacks to 61 MB"):
        read(packed.getvalue())


@pytest.mark.parametrize(
    "data",
    [b"", b"\x89PNG\0\1\2\3\4", b"a,b\n1,2\n", b'{"features": 1}', b'{"a', workbook()[:900], b"[" * 99_999],
    ids=range(7),
)
def test_what_is_no_hospital_list_is_refused(data):
    with pytest.raises(ListRefused):
        read(data)


def test_a_misspelt_county_gets_a_suggestion():
    with pytest.raises(ListRefused, match="Did you mean Sacramento"):
        find_area("Sacremento")
