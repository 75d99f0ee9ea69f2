"""Email, Web Push and webhooks, through one queue."""
