"""Who may come in: people, enrolled devices and API tokens."""
