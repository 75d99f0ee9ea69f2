"""The two guarantees of the desk's suggestions, on 60 casualties among Santa Clara's real hospitals."""

from statistics import fmean

import pytest

from benchmarks.routing import compare


@pytest.mark.parametrize("mixed", [False, True], ids=["adult trauma", "mixed"])
def test_no_hospital_is_overfilled_needlessly_and_immediate_patients_drive_within_10_percent_of_the_optimum(mixed):
    found = compare(20, mixed)
    ours, best = ([each.immediate_minutes for each in found[way]] for way in ("suggestions", "optimum"))
    assert {(each.avoidably_over, each.unsuitable) for each in found["suggestions"]} == {(0, 0)}
    assert fmean(ours) <= 1.1 * fmean(best)
    assert all(each.avoidably_over for each in found["closest hospital"])
    if not mixed:  # with immediate patients all alike, knowing them in advance gains nothing
        assert ours == pytest.approx(best)
