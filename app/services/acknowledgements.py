"""Which units and hospitals have acknowledged an order or a message."""

from sqlalchemy import select

from app.jsonio import Json
from app.models.account import Account
from app.models.base import db
from app.models.message import Acknowledgement
from app.services.core.action import Action
from app.services.core.actor import Actor, Role
from app.services.core.lookups import own_hospitals


def party_of(actor: Actor) -> str:
    """A unit or a hospital acknowledges once, however many devices it has."""
    if actor.facility_id:
        return f"facility:{actor.facility_id}"
    return f"unit:{actor.unit or actor.name}" if actor.role == Role.CREW else f"officer:{actor.id}"


def units(county_id: str) -> dict[str, str]:
    """Every enrolled unit, on duty or not, by party."""
    crews = select(Account).where(Account.county_id == county_id, Account.role == Role.CREW)
    names = {crew.unit or crew.name for crew in db.session.scalars(crews.where(Account.disabled_at.is_(None)))}
    return {f"unit:{name}": name for name in sorted(names)}


def hospitals(county_id: str) -> dict[str, str]:
    return {f"facility:{hospital.id}": hospital.short_name for hospital in own_hospitals(county_id)}


def roll(subject: str, expected: dict[str, str]) -> Json:
    query = select(Acknowledgement).where(Acknowledgement.subject == subject).order_by(Acknowledgement.at)
    done = {row.party: row for row in db.session.scalars(query)}
    return {
        "acknowledged": [{"name": expected.get(party, row.name), "at": row.at} for party, row in done.items()],
        "not_acknowledged": [name for party, name in expected.items() if party not in done],
    }


def already(actor: Actor, subjects: list[str]) -> set[str]:
    mine = Acknowledgement.party == party_of(actor)
    return set(db.session.scalars(select(Acknowledgement.subject).where(mine, Acknowledgement.subject.in_(subjects))))


def add(act: Action, county_id: str, subject: str, what: str, *, drill: bool = False) -> None:
    if already(act.actor, [subject]):
        return
    name, kind = act.actor.unit or act.actor.name, subject.partition(":")[0]
    db.session.add(Acknowledgement(subject=subject, party=party_of(act.actor), name=name, at=act.now))
    summary, facility_id = f"{name} acknowledged {what}", act.actor.facility_id
    act.log(county_id, f"{kind}.acknowledged", summary, subject=subject, facility_id=facility_id, drill=drill)
    act.changed(county_id, topics=["acknowledgements", f"notices:{facility_id or name}"])
