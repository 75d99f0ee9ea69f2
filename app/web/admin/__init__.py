"""Signing in, setting up and administering."""
