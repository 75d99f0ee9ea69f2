"""The tablet's own tabs. Its home is js/hospital/home.js."""

from app.web.core.panels import Panel, add_panels

add_panels(Panel("hospital", "county", "County", "js/hospital/county.js", icon="hospital", order=10))
