"""What a step of a drill can do. Each module here registers its actions with `app.drills.action.action`."""
