import pytest
from pydantic import TypeAdapter, ValidationError

from app.domain.conditions import Condition, holds, names_in
from app.domain.patient import Patient


@pytest.mark.parametrize(
    ("text", "findings", "met"),
    [
        ("gcs < 12", {}, False),
        ("gcs < 12", {"gcs": 11}, True),
        ("gcs < 12", {"gcs": 12}, False),
        ("age <= 14", {"age": 0}, True),
        ("age >= 65 and age == 65", {"age": 65}, True),
        ("cpss > 0", {"cpss": 0}, False),
        ("triage == delayed", {}, True),
        ("trauma in [mechanism, special]", {"trauma": "special"}, True),
        ("trauma in [mechanism, special]", {}, False),
        ("stemi or burn and no_airway", {"stemi": True}, True),
        ("(stemi or burn) and no_airway", {"stemi": True}, False),
        ("not stemi and true", {}, True),
        ("false", {}, False),
        ("triage in [immediate, delayed, minor]", {}, True),
        ("not " * 11 + "stemi", {}, True),
        ("burn or (" * 11 + "stemi" + ")" * 11, {"stemi": True}, True),
        ("stemi or " * 66 + "stemi1", {}, False),
    ],
)
def test_a_finding_that_was_not_entered_meets_no_condition(text, findings, met):
    assert holds(Condition.parse(text).tree, vars(Patient(**findings)), {}) is met


@pytest.mark.parametrize(
    ("written", "complaint"),
    [
        ("gcs", "compare it, as in: gcs > 3"),
        ("trauma", "compare it, as in: trauma == physiologic"),
        ("gcs < low", "whole number"),
        ("gcs < 2.5", "whole number"),
        ("gcs != 3", "whole number"),
        ("stemi > 1", "stemi cannot be compared"),
        ("trauma == severe", "choosing from: physiologic"),
        ("trauma > anatomic", "choosing from"),
        ("trauma in []", "choosing from"),
        ("trauma not in [special]", "choosing from"),
        ("3 < gcs < 9", "may use names"),
        ("print(1)", "may use names"),
        ("stemi and", "cannot read"),
        ("not " * 12 + "stemi", "nested too deeply"),
        ("burn or (" * 12 + "stemi" + ")" * 12, "nested too deeply"),
        ("trauma in special", "choosing from"),
        ("cpss > 4", "cpss runs from 0 to 3"),
        ("gcs < 2", "gcs runs from 3 to 15"),
        ("stemi or " * 70 + "burn", "600 characters"),
        (["stemi"], "should be a condition"),
    ],
)
def test_a_condition_that_cannot_be_read_says_why(written, complaint):
    with pytest.raises(ValueError, match=complaint):
        Condition.parse(written)


def test_in_json_a_condition_is_its_tree_or_its_text():
    adapter, condition = TypeAdapter(Condition), Condition.parse("not  stemi")
    assert adapter.dump_json(condition) == b'["not","stemi"]'
    assert adapter.dump_json(condition, context={"as_written": True}) == b'"not stemi"'


def test_the_names_of_a_condition_leave_out_what_is_compared():
    tree = Condition.parse("not stemi and (hospital.burn or gcs < 9 or true)").tree
    assert list(names_in(tree)) == ["stemi", "hospital.burn"]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *[("gcs", 2), ("gcs", 16), ("gcs", "9"), ("cpss", 4), ("cpss", -1), ("cpss", True), ("age", -1)],
        *[("age", 1.5), ("triage", "red"), ("trauma", "yes"), ("stemi", "no"), ("name", "Anyone")],
    ],
)
def test_a_bad_finding_is_refused_by_name(field, value):
    with pytest.raises(ValidationError) as refused:
        Patient(**{field: value})
    assert [error["loc"] for error in refused.value.errors()] == [(field,)]
