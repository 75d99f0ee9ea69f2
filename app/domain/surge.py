"""Mass casualty surge levels (Kern mass casualty surge protocol V)."""

from app.domain.surge_rules import SurgeLevel, SurgeRules

#: Greens go out to the staging area; reds and yellows come in from it (V.A, Surge Four).
REFERRED_TO = {"green": "staging_area", "yellow": "hospital", "red": "hospital"}


def suggested_level(rules: SurgeRules, score: float) -> int:
    return max((level.level for level in rules.levels if score >= level.from_score), default=0)


def in_force(rules: SurgeRules, level: int) -> list[SurgeLevel]:
    """The lower levels stay in force (V.B)."""
    return [each for each in rules.levels if each.level <= level]


def activated(rules: SurgeRules, level: int) -> set[str]:
    return {part for each in in_force(rules, level) for part in each.activates}


def checklist(rules: SurgeRules, level: int) -> dict[str, str]:
    """By `level.key`, since two levels may use one key."""
    return {f"{each.level}.{key}": text for each in in_force(rules, level) for key, text in each.checklist.items()}


def level_name(rules: SurgeRules, level: int) -> str:
    return next(
        (each.name for each in rules.levels if each.level == level), f"Level {level}" if level else "Stand down"
    )


def is_steep(rules: SurgeRules, before: int, after: int) -> bool:
    """Whether a step down is larger than recovery's usual one, and so needs a reason."""
    return sum(after < each.level <= before for each in rules.levels) > rules.step_down_levels
