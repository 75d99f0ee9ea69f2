"""Standard orders, by number in every county. Starting one in force, or ending one that is not, changes nothing."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from app.domain.parts import Part
from app.drills.action import Setting, Stage, action
from app.jsonio import Json
from app.services import directives


def _in_policy(code: str, info: ValidationInfo) -> str:
    assert isinstance(info.context, Setting)
    if code not in info.context.policy.orders:
        raise ValueError(f"the county has no order {code}; it has {', '.join(info.context.policy.orders)}")
    return code


Code = Annotated[str, Field(coerce_numbers_to_str=True), AfterValidator(_in_policy)]


class OrderChange(Part):
    start: Code | None = None
    end: Code | None = None

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.start is None and self.end is None:
            raise ValueError("give start or end, with an order's number")
        return self


@action("order", takes=OrderChange)
def order(stage: Stage, given: OrderChange) -> Json:
    ctx, county = stage.ctx, stage.county
    if given.end and (in_force := directives.standard_in_force(county, ctx.now, given.end)):
        directives.end(ctx, county, in_force.id)
    if given.start and not directives.standard_in_force(county, ctx.now, given.start):
        directives.issue(ctx, county, directives.NewOrder(code=given.start))
    return {}
