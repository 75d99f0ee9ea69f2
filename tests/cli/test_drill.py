import json

import pytest
from click.testing import CliRunner

from app.cli import main
from tests.support.boards import HEADING

START = "county: kern\ndrills:\n  - name: First\n    steps:\n"
DIVERT = "{divert: {hospital: kern-medical}, expect: {minutes: 60}}"


def steps(*written):
    """The first is on line 5."""
    return START + "".join(f"      - {step}\n" for step in written)


@pytest.fixture
def drill(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *arguments):
        (tmp_path / "d.yaml").write_text(text)
        return CliRunner().invoke(main, ["drill", *arguments, "d.yaml"], catch_exceptions=False)

    return run


def test_json_gives_every_result_in_full_and_each_drill_starts_afresh(drill):
    text = steps("divert: {hospital: kern-medical}", "{at: 0.5, board: {}}", "open_all: {}")
    result = drill(text + "  - {name: Second, steps: [divert: {hospital: ridgecrest}, board: {}]}", "--json")

    granted = {"outcome": "granted", "minutes": None, "rules": []}
    assert result.exit_code == 0
    assert [json.loads(line) for line in result.stdout.splitlines()] == [
        {"name": "First", "results": [granted, {"flags": {"kern-medical": ["diversion"]}}, {}]},
        {"name": "Second", "results": [granted, {"flags": {"ridgecrest": ["diversion"]}}]},
    ]


def test_a_failed_expectation_exits_1_with_its_line_and_the_drill_goes_on(drill):
    text = steps("{at: 3, board: {}}", DIVERT, "{board: {}, expect: {flags: {}}}")
    report, as_json = drill(text), drill(text, "--json")

    assert (report.exit_code, as_json.exit_code) == (1, 1)
    assert "d.yaml:6: step 2 (divert, minute 3): minutes: expected 60, got null" in report.stdout
    assert "d.yaml:7: step 3" in report.stdout
    assert report.stdout.endswith("0 passed, 1 failed\n")
    assert len(json.loads(as_json.stdout)["results"]) == 3


def test_a_key_with_no_value_is_left_out_and_an_id_may_be_a_number(drill):
    pick = "{pick: {lat: 0, lon: 0, patient: {stemi: null, triage: null}}, expect: {accepts: ['7']}}"
    text = steps("{divert: {hospital: 7, mhoac_consulted: null}, expect: {outcome: granted}}", "open_all:", pick)
    assert drill(text + "start:\nhospitals: [{id: 7, lat: 0, lon: 0, capabilities: null}]").exit_code == 0


def test_a_drill_file_may_be_longer_than_a_policy(drill):
    assert drill(steps("board: {}") + "# A long log.\n" * 50_000).exit_code == 0


def test_a_policy_file_can_take_the_place_of_the_bundled_one(drill, tmp_path):
    (tmp_path / "p.yaml").write_text(HEADING + "diversion: {grant: {hours: 1, cite: Test}}")
    hospitals = "hospitals: [{id: kern-medical, lat: 0, lon: 0}]"
    assert drill(steps(DIVERT).replace("kern\n", "new-county\n") + hospitals, "--policy", "p.yaml").exit_code == 0

    (tmp_path / "p.yaml").write_text(HEADING + "diverson: {}")
    result = drill(steps(DIVERT), "--policy", "p.yaml")
    assert (result.exit_code, result.stderr.startswith("p.yaml:5: diverson")) == (2, True)


def test_a_drill_leaves_the_live_database_and_the_working_folder_alone(drill, tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path}/live.db")
    monkeypatch.setenv("RIGHTDOOR_DATA", f"{tmp_path}/data")
    assert drill(steps("board: {}")).exit_code == 0
    assert [file.name for file in tmp_path.iterdir()] == ["d.yaml"]


def test_an_invalid_file_exits_2_even_when_others_run(drill):
    result = drill(steps(DIVERT), "missing.yaml")
    assert (result.exit_code, result.stderr) == (2, "missing.yaml:1: cannot be read: No such file or directory\n")
    assert result.stdout.endswith("0 passed, 1 failed, 1 invalid file\n")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (steps("board: {}", "bored: {}"), 6, "bored: unknown key or action; did you mean board?"),
        (steps("{board: {}, expcet: {}}"), 5, "did you mean expect?"),
        (steps("{board: {}, expect: {flag: {}}}"), 5, "expect.flag: unknown key; board gives flags"),
        (steps("{board: {}, open_all: {}}"), 5, "exactly one action; this has board and open_all"),
        (steps("{at: 4}"), 5, "this has none"),
        (steps("board"), 5, "should be a mapping"),
        (steps("board: {all: true}"), 5, "board.all: unknown key"),
        (steps("{at: 10, board: {}}", "board: {}", "{at: 9.5, board: {}}"), 7, "backwards, from minute 10 to 9.5"),
        (steps("{at: -1, board: {}}"), 5, "at: should be greater than or equal to 0"),
        (steps("{at: 1e999, board: {}}"), 5, "at: should be less than"),
        (steps("{at: soon, board: {}}"), 5, "at: should be a number"),
        (steps("divert: {hospital: kern-medicl}"), 5, "unknown hospital kern-medicl; did you mean kern-medical?"),
        (steps("divert: {hospital: uc-davis}"), 5, "unknown hospital uc-davis"),
        (steps("divert: {hospital: ridgecrest, boarders: -1}"), 5, "divert.boarders: should be greater"),
        (steps("status: {hospital: ridgecrest, set: [ct_dwn]}"), 5, "status.set[1]: should be 'ct_down'"),
        (steps("status: {hospital: ridgecrest}"), 5, "give set, clear or both"),
        (
            steps("pick:\n          lat: 35\n          lon: 0\n          patient: {gcs: 20}"),
            8,
            "patient.gcs: should be",
        ),
        (steps("pick: {lat: 35, lon: 0, patient: {stemmi: true}}"), 5, "stemmi: unknown key; did you mean stemi?"),
        (steps("pick: {lat: 95, lon: 0}"), 5, "pick.lat: should be less than or equal to 90"),
        (steps("pick: {lat: 35}"), 5, "pick.lon: is required"),
        (steps("board: {}").replace("kern", "kerne"), 1, "county: has no bundled policy; did you mean kern?"),
        (steps("board: {}") + "start: 2027-01-01T00:00:00", 6, "start: should have timezone"),
        (steps("board: {}") + "start: 5", 6, "start: should be an ISO 8601 time"),
        (steps("board: {}") + "hospital: []", 6, "hospital: unknown key; did you mean hospitals?"),
        (steps("board: {}") + "hospitals:\n- {id: a, lat: 0, lon: 0}\n- {id: a, lat: 1, lon: 1}", 8, "listed twice"),
        (steps("board: {}") + "hospitals: [{id: a, lat: 0, lon: 0, capabilities: [x]}]", 6, "should be 'stroke'"),
        ("county: kern", 1, "drills: is required"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_an_invalid_file_exits_2_with_file_line_and_cause(drill, text, line, cause):
    result = drill(text, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"d.yaml:{line}: ")
    assert cause in result.stderr
