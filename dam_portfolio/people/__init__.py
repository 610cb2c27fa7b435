"""Invitations, roles and the first run."""
