"""Pages and the JSON API. A module with an `api` or a `pages` in it is registered by being here."""
