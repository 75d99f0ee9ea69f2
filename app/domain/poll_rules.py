"""The bed poll part of a policy. A county holds only the kinds of poll that it turns on."""

from app.domain.parts import AtLeastOne, Cited, Key, LocalTime, Part, Switch, Text


class Category(Part):
    label: Text
    help: Text | None = None
    choices: dict[Key, Text] | None = None
    """Each choice and its label. Left out, the answer is a count."""
    in_total: Switch = False
    """Whether the count goes into the total of beds."""


class Poll(Cited):
    window_minutes: AtLeastOne


class DailyPoll(Poll):
    at: LocalTime


class PollRules(Cited):
    categories: dict[Key, Category]
    causes: dict[Key, Text]
    county: Poll | None = None
    regional: Poll | None = None
    daily: DailyPoll | None = None
