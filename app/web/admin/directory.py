"""Units and contacts."""

from app.jsonio import Json
from app.services import directory
from app.services.core.actor import AGENCY, Context, Role
from app.web.core.panels import Panel, add_panels
from app.web.core.routes import Routes

api = Routes("Directory")
add_panels(
    Panel("admin", "units", "Units", "js/admin/units.js", icon="ambulance", order=20),
    Panel("admin", "contacts", "Contacts", "js/admin/contacts.js", icon="phone", order=40),
    Panel("desk", "contacts", "Contacts", "js/admin/contacts.js", icon="phone", order=85),
    Panel("agency", "contacts", "Contacts", "js/admin/contacts.js", icon="phone", order=85, roles=AGENCY),
)


@api.get("/counties/<county>/units", *AGENCY)
def units(county: str) -> Json:
    """The county's ambulances and other units."""
    return directory.units(county)


@api.post("/counties/<county>/units", Role.ADMIN)
def add_units(ctx: Context, county: str, body: directory.NewUnits) -> Json:
    """Add units by call sign."""
    return directory.add_units(ctx, county, body)


@api.put("/counties/<county>/units/<int:unit_id>", Role.ADMIN)
def change_unit(ctx: Context, county: str, unit_id: int, body: directory.UnitDetails) -> None:
    """Change a unit's provider and level."""
    directory.change_unit(ctx, county, unit_id, body)


@api.delete("/counties/<county>/units/<int:unit_id>", Role.ADMIN)
def remove_unit(ctx: Context, county: str, unit_id: int) -> None:
    """Remove a unit that has no phone or account."""
    directory.remove_unit(ctx, county, unit_id)


@api.get("/counties/<county>/contacts", *AGENCY)
def contacts(county: str) -> Json:
    """The county's contacts, and its facilities' phone numbers."""
    return directory.contacts(county)


@api.post("/counties/<county>/contacts", Role.ADMIN)
def add_contact(ctx: Context, county: str, body: directory.ContactForm) -> Json:
    """Add a contact."""
    return directory.save_contact(ctx, county, None, body)


@api.put("/counties/<county>/contacts/<int:contact_id>", Role.ADMIN)
def change_contact(ctx: Context, county: str, contact_id: int, body: directory.ContactForm) -> Json:
    """Replace a contact's details."""
    return directory.save_contact(ctx, county, contact_id, body)


@api.delete("/counties/<county>/contacts/<int:contact_id>", Role.ADMIN)
def remove_contact(ctx: Context, county: str, contact_id: int) -> None:
    """Remove a contact."""
    directory.remove_contact(ctx, county, contact_id)
