import json

import jsonschema_rs
import pytest
from click.testing import CliRunner

from app.cli import main
from app.policies import bundled_names, bundled_text
from app.policies.yaml_reader import read_yaml
from tests.support.boards import HEADING


def policy(*arguments):
    return CliRunner().invoke(main, ["policy", *map(str, arguments)])


@pytest.fixture
def write(tmp_path):
    def write(text):
        (file := tmp_path / "county.yaml").write_text(HEADING + text)
        return file

    return write


def test_check_points_out_oak_valley_and_nothing_else_in_the_bundled_policies():
    result = policy("check", "common", *bundled_names())
    (warning,) = [line for line in result.output.splitlines() if "warning" in line]
    assert result.exit_code == 0
    assert warning.endswith("oak-valley[2].patients_4h: level 2 is easier to meet (7) than level 1 (10)")
    assert "patients_4h: 7," in bundled_text("stanislaus").splitlines()[int(warning.split(":")[1]) - 1]
    assert policy("check", "--strict", "stanislaus").exit_code == 1


def test_check_gives_every_error_with_its_line_and_exits_2(write):
    file = write("diversion:\n  grant: {hours: -1, cite: X}\n  raduis: {}\n")
    result = policy("check", file, "kern")
    assert result.exit_code == 2
    assert [line.split(": ")[0] for line in result.stderr.splitlines()] == [f"{file}:6", f"{file}:7"]
    assert "kern: valid" in result.stdout


@pytest.mark.parametrize("content", [None, b"\xff\xfe", b"- a list"])
@pytest.mark.parametrize("action", ["check", "show"])
def test_a_file_that_is_no_policy_is_named(tmp_path, content, action):
    file = tmp_path / "other.yaml"
    if content:
        file.write_bytes(content)
    result = policy(action, file)
    assert (result.exit_code, result.stderr.startswith(f"{file}:1: ")) == (2, True)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("extends: sacramento\ndiversion: {grant: {hours: 7}}", "no grant is ever this long"),
        ("extends: sacramento\ndiversion: {trauma_limit: null}", "names trauma_limit"),
        ("extends: sacramento\ndiversion: {suspension: {at_hospitals: 3, hours: 1, cite: X}}", "never happens"),
        ("orders: {7: {effects: [suspend_diversion]}}", "has no effect"),
        ("authority: {open_all: null}", "no one may do it"),
        ("offload: {bins: [60, 20]}", "should rise"),
        ("destination: {fallback: {order: []}}", "takes no account of it"),
        ("destination: {reasons: {cath_down: {status: advisory}}}", "no reason has the status cath_down"),
        ("extends: stanislaus\nsaturation: {response: {call_due_minutes: 90}}", "later than the call is overdue"),
        (
            "extends: stanislaus\n"
            "saturation: {thresholds: {hospitals: {a: [{}, {supply_hours: 1}, {supply_hours: 2}]}}}",
            "level 3 is easier to meet (2) than level 2 (1)",
        ),
    ],
)
def test_check_warns_of_what_is_valid_but_odd(write, text, warning):
    result = policy("check", write(text))
    assert (result.exit_code, warning in result.stdout) == (0, True), result.output


def test_the_sentences_come_from_the_file(write):
    text = "extends: sacramento\ndiversion: {radius: {miles: 3.5}}\n"
    text += "destination: {terms: {ct_signs: {when: not stemi and (gcs == 3 or age >= 80)}}}"
    shown = policy("show", write(text)).stdout
    assert "within 3.5 miles may be on diversion or internal disaster. [SCEMSA 5060.16 F.6.f]" in shown
    assert "not a STEMI and (GCS of 3 or age 80 or more)" in shown
    assert "System saturation" not in shown


@pytest.mark.parametrize("name", bundled_names())
def test_every_reading_that_a_county_gives_is_shown(name):
    def readings(value):
        if isinstance(value, dict) and value.get("reading"):
            yield value["reading"].strip()
        for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
            yield from readings(inner)

    shown = policy("show", name).stdout
    own = list(readings(read_yaml(bundled_text(name), name, 10**6).value))
    assert [reading for reading in own if reading not in shown] == []
    assert policy("show", "--source", name).stdout == bundled_text(name)


def test_diff_lists_the_values_that_differ(write):
    changed = write("extends: sacramento\ndiversion: {grant: {hours: 1.5}, approval: null}")
    lines = [line for line in policy("diff", "sacramento", changed).stdout.splitlines() if line.startswith("div")]
    assert lines == ["diversion.approval.cite: SCEMSA 5060.16 F.1.d -> (none)", "diversion.grant.hours: 2 -> 1.5"]
    assert policy("diff", "kern", "kern").stdout == "No differences.\n"


def test_the_schema_accepts_real_files_and_refuses_typos():
    validator = jsonschema_rs.validator_for(json.loads(policy("schema").stdout))

    def is_valid(text):
        return validator.is_valid(read_yaml(text, "file", 10**6).value)

    assert all(is_valid(bundled_text(name)) for name in ("common", *bundled_names()))
    assert is_valid(HEADING + "orders: {16: null}\ndestination: {reasons: {lacks_burn: null}}")
    assert not is_valid(HEADING + "diversion: {raduis: {}}")
    assert not is_valid(HEADING + "diversion: {grant: {hours: two}}")
    assert not is_valid("name: Only a name")
