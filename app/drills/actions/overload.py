"""The ED overload score, and the surge level that it suggests."""

from app.domain.parts import Amount, Part
from app.drills.action import Stage, action
from app.jsonio import Json
from app.services.surge import scores


class Overload(Part):
    score: Amount


@action("overload", takes=Overload, results=("level",), needs="surge")
def overload(stage: Stage, given: Overload) -> Json:
    return scores.enter(stage.ctx, stage.county, scores.Score(score=given.score))
