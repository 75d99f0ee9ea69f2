"""The routing desk's panels, on its own screen and on the others."""

from app.services.core.actor import STAFF
from app.web.core.panels import Panel, add_panels

ROTATION = "js/routing/rotation.js"

add_panels(
    Panel("desk", "incidents", "Incidents", "js/incidents/desk.js", icon="siren", order=10),
    Panel("desk", "orders", "Orders", "js/orders/desk.js", icon="megaphone", order=11),
    Panel("desk", "messages", "Messages", "js/orders/messages.js", icon="message", order=12),
    Panel("desk", "rotation", "Rotation", ROTATION, icon="refresh", order=13, when=lambda policy, _: policy.rotation),
    Panel("desk", "rotation", "DCF", ROTATION, icon="route", order=13, when=lambda policy, _: not policy.rotation),
    Panel("desk", "reference", "Reference", "js/orders/reference.js", icon="radio", order=85),
    Panel("desk", "escalations", "Escalations", "js/desk/escalations.js", slot="banner", order=10),
    Panel("agency", "escalations", "Escalations", "js/desk/escalations.js", slot="banner", order=10, roles=STAFF),
    Panel("agency", "board", "Hospitals", "js/desk/agency-board.js", slot="home", order=10),
    Panel("crew", "unread", "Orders and messages", "js/orders/field.js", slot="banner"),
    Panel("crew", "incident", "Incidents", "js/incidents/field.js", icon="siren", order=30),
    Panel("crew", "reference", "Reference", "js/orders/reference.js", icon="radio", order=40),
    Panel("hospital", "mci", "MCI", "js/incidents/hospital.js", slot="banner", order=10),
    Panel("hospital", "unread", "Messages", "js/orders/hospital.js", slot="banner", order=40),
    Panel("hospital", "read", "Messages", "js/orders/hospital-card.js", slot="home", order=40),
)
