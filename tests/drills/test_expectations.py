import pytest

from app.drills.expectations import mismatches


@pytest.mark.parametrize(
    ("key", "expected", "found", "same"),
    [
        ("accepts", ["a", "b"], ["b", "a"], False),
        ("accepts", ["a", "b"], ["a", "b"], True),
        ("rules", ["a", "b"], ["b", "a"], True),
        ("rules", ["a"], ["a", "b"], False),
        ("refused", {"h": ["a", "b"]}, {"h": ["b", "a"]}, True),
        ("refused", {"accepts": ["a", "b"]}, {"accepts": ["b", "a"]}, True),
        ("refused", {"h": ["a"]}, {"h": ["a"], "other": ["a"]}, False),
        ("refused", {}, [], False),
        ("minutes", 120, 120.0, True),
        ("minutes", 30.1, 30.100000001, True),
        ("minutes", 30.1, 30.1001, False),
        ("minutes", None, 0, False),
        ("level", True, 1, False),
        ("fallback", 0, False, False),
        ("fallback", False, False, True),
    ],
)
def test_only_accepts_is_ordered_and_nothing_is_loosely_equal(key, expected, found, same):
    assert (list(mismatches({key: expected}, {key: found, "unasked": 1})) == []) is same


def test_a_key_that_the_result_lacks_is_not_null():
    assert list(mismatches({"level": None}, {})) == ["level: expected null, got nothing"]
