"""The National Emergency Department Overcrowding Score."""

from bisect import bisect_left
from math import floor

from app.domain.parts import Amount, AtLeastOne, Count, Part

BAND_ENDS = (20, 60, 100, 140, 180)
BANDS = ("not busy", "busy", "extremely busy", "overcrowded", "severely overcrowded", "dangerously overcrowded")


class NedocsInputs(Part):
    ed_patients: Count
    """Everyone in the ED, waiting room and admitted patients included."""
    ed_beds: AtLeastOne
    admits: Count
    """Admitted patients still in the ED."""
    inpatient_beds: AtLeastOne
    """Staffed inpatient beds."""
    ventilated: Count
    """Patients on ventilators or one-to-one care."""
    longest_admit_hours: Amount
    """The longest wait since a decision to admit."""
    last_bed_wait_hours: Amount
    """Door-to-bed time of the last patient bedded."""


def nedocs_score(inputs: NedocsInputs, ventilated_cap: int | None = None) -> float:
    """To one decimal, rounded down so that rounding never meets a threshold. Never capped at 200."""
    ventilated = inputs.ventilated if ventilated_cap is None else min(inputs.ventilated, ventilated_cap)
    score = (
        -20
        + 85.8 * inputs.ed_patients / inputs.ed_beds
        + 600 * inputs.admits / inputs.inpatient_beds
        + 13.4 * ventilated
        + 0.93 * inputs.longest_admit_hours
        + 5.64 * inputs.last_bed_wait_hours
    )
    return floor(score * 10 + 1e-6) / 10


def nedocs_band(score: float) -> str:
    return BANDS[bisect_left(BAND_ENDS, score)]
