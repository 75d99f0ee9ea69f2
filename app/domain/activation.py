"""Which level of activation an incident calls for."""

from app.domain.operations_rules import ActivationLevel, Activations


def suggested_level(rules: Activations, patients: int, ambulances: int | None) -> ActivationLevel:
    """The lowest level that fits both counts; if none does, the highest that the field may set."""
    open_to_field = [level for level in rules.levels if not level.agency_only] or list(rules.levels)
    return next((level for level in open_to_field if _fits(level, patients, ambulances or 0)), open_to_field[-1])


def _fits(level: ActivationLevel, patients: int, ambulances: int) -> bool:
    few_patients = level.patients_under is None or patients < level.patients_under
    return few_patients and (level.ambulances_up_to is None or ambulances <= level.ambulances_up_to)
