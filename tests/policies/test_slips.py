"""Files as people type and save them: the same policy, or a message on the right line that says what to do."""

import pytest

from app.policies import InvalidFile, bundled_policy, bundled_text, policy_from_text
from app.policies.document import read_text
from app.policies.oddities import oddities
from tests.support.boards import policy_with


def slipped(county, old, new):
    text = bundled_text(county)
    return text.replace(old, new, 1), text[: text.index(old)].count("\n") + 1


@pytest.mark.parametrize(
    ("county", "old", "new", "advice"),
    [
        ("san-francisco", "    hours: 2", "\thours: 2", "indent with spaces, not tabs"),
        ("san-francisco", "    hours: 2", "\xa0\xa0\xa0\xa0hours: 2", "column 1 has a special space"),
        ("san-francisco", "hours: 2", "hours:2", "put a space after the colon"),
        ("san-francisco", "hours: 4", "hours 4", "a key needs a colon"),
        ("san-francisco", "    hours: 4", "     hours: 4", "check the indentation"),
        ("san-francisco", "    hours: 4", "   hours: 4", "check the indentation"),
        ("san-francisco", "hospital diversion log", "Policy 5020: Diversion", "text that has a colon in quotes"),
        ("san-francisco", "DataSF hospital", "#5020", "cite: has no value"),
        ("san-francisco", "name: San", 'name: "San', "never closed"),
        ("san-francisco", "name:", "```yaml\nname:", "backquotes"),
        ("san-francisco", "grant:", "grant:\x0c", "not text"),
        ("san-francisco", "hours: 2", "hours: 1,5", "no quotes, unit or comma"),
        ("san-francisco", "hours: 2", "minutes: 120", "the keys here are cite, reading, hours"),
        ("san-francisco", "  ordered_open", "ordered_open", "indent it under diversion"),
        ("san-francisco", "  ordered_open", "    ordered_open", "indented too far"),
        ("san-francisco", "Los_Angeles", "Los Angeles", "did you mean America/Los_Angeles?"),
        ("san-francisco", "name:", "extend: kern\nname:", "did you mean extends?"),
        ("sacramento", "F.6.a}", "F.6.a", "a bracket on this line is not closed"),
        ("sacramento", " F.6.a}", ", F.6.a}", "a comma in quotes"),
        ("stanislaus", '"09:00"', "9:00", "such as 08:00"),
        ("stanislaus", "gcs <= 13", "gcs ≤ 13", "compare with < <="),
        ("stanislaus", "gcs <= 13", "gcs <= 31", "gcs runs from 3 to 15"),
        ("stanislaus", "[duty_officer]", "[duty_oficer]", "did you mean duty_officer?"),
    ],
)
def test_a_slip_is_placed_on_its_line_with_what_to_do(county, old, new, advice):
    text, line = slipped(county, old, new)
    with pytest.raises(InvalidFile) as invalid:
        policy_from_text(text)
    assert [problem.line for problem in invalid.value.problems if advice in problem.what] == [line], invalid.value


@pytest.mark.parametrize(
    ("county", "old", "new", "advice"),
    [
        ("san-francisco", "hospital diversion log", "Policy #5020 B", "'#5020 B' is read as a comment"),
        ("san-francisco", "hours: 2", "hours: 120", "not minutes"),
        ("sacramento", "above_percent: 175", "above_percent: 1.75", "for 175%, write 175"),
        ("stanislaus", "emanuel:", "emmanuel:", "did you mean emanuel?"),
        ("stanislaus", "    hospitals:\n", "    hospitals:\n", "has no figures for new-hospital"),
    ],
)
def test_a_slip_that_leaves_the_file_valid_is_a_warning(county, old, new, advice):
    text, line = slipped(county, old, new)
    found = oddities(policy_from_text(text), text, "policy.yaml", hospitals=["emanuel", "new-hospital"])
    assert [problem.line for problem in found if advice in problem.message] == [line]


def test_a_key_left_empty_removes_no_rule_and_a_note_is_not_inherited():
    with pytest.raises(InvalidFile, match=r"diversion\.radius: has no value; write null to remove it"):
        policy_with("extends: sacramento\ndiversion:\n  radius:\n")
    assert policy_with("extends: san-francisco").note is None


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_it_is_the_same_policy_however_it_was_saved(tmp_path, encoding, line_end):
    (file := tmp_path / "p.yaml").write_text(f"---\n{bundled_text('sacramento')}---\n", encoding, newline=line_end)
    assert policy_from_text(read_text(file)).id == bundled_policy("sacramento").id


def test_a_legacy_code_page_is_refused_at_its_first_accent(tmp_path):
    (file := tmp_path / "p.yaml").write_text("title: A\r\nname: San José", "cp1252")
    with pytest.raises(InvalidFile, match=r":2: .*save the file again with UTF-8"):
        read_text(file)
