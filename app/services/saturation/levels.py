"""How the county stands now. Worked out from timestamps, so it is right whether or not a sweep has run."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select

from app.domain.saturation import Assessment, Measures, Since, Standing, assess, standing
from app.domain.saturation_rules import SaturationRules
from app.jsonio import Json
from app.models.base import db
from app.models.facility import Facility
from app.models.order import Order
from app.models.saturation import ConferenceCall, Saturation, SurgeReport
from app.services import orders
from app.services.core.actor import Context
from app.services.core.errors import NotFound
from app.services.core.lookups import own_hospitals
from app.services.policies import policy_for

TOPIC = "saturation"


@dataclass(frozen=True)
class Picture:
    county_id: str
    #: None once a new edition has turned saturation off, so that what is left of it can be cleared.
    rules: SaturationRules | None
    hospitals: list[Facility]
    reports: dict[str, SurgeReport]
    standings: dict[str, Standing]
    rotation: Order | None
    assessment: Assessment

    @property
    def levels(self) -> dict[str, int]:
        """Zeros left out."""
        return {hospital: found.level for hospital, found in self.standings.items() if found.level}


def rules_of(county_id: str) -> SaturationRules:
    if (rules := policy_for(county_id).saturation) is None:
        raise NotFound("This county's policy does not use system saturation.")
    return rules


def latest_reports(county_id: str) -> dict[str, SurgeReport]:
    query = select(SurgeReport).where(SurgeReport.county_id == county_id, SurgeReport.latest)
    return {report.facility_id: report for report in db.session.scalars(query)}


def standing_of(rules: SaturationRules, report: SurgeReport, now: datetime) -> Standing:
    since = Since(report.level_1_since, report.level_2_since)
    return standing(rules, report.facility_id, Measures(**report.measures), report.at, since, now)


def picture(county_id: str, now: datetime) -> Picture:
    rules, hospitals = policy_for(county_id).saturation, own_hospitals(county_id)
    rotation = next(iter(orders.in_force(county_id, now, "rotation")), None)
    if rules is None:
        return Picture(county_id, None, hospitals, {}, {}, rotation, Assessment())
    latest = latest_reports(county_id)
    reports = {h.id: latest[h.id] for h in hospitals if h.id in latest}
    standings = {hospital: standing_of(rules, report, now) for hospital, report in reports.items()}
    levels = [standings[h.id].level if h.id in standings else 0 for h in hospitals]
    assessment = assess(rules, levels, now - rotation.starts_at if rotation else None)
    return Picture(county_id, rules, hospitals, reports, standings, rotation, assessment)


def summary(ctx: Context, county_id: str) -> Json:
    found = picture(county_id, ctx.now)
    return {"levels": found.levels, **vars(found.assessment)}


def current_saturation(county_id: str) -> Saturation | None:
    return db.session.scalars(select(Saturation).filter_by(county_id=county_id, ended_at=None)).first()


def calls_of(saturation: Saturation) -> list[ConferenceCall]:
    query = select(ConferenceCall).filter_by(saturation_id=saturation.id)
    return list(db.session.scalars(query.order_by(ConferenceCall.id)))
