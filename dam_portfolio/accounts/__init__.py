"""Jurisdictions, roles, and who may see what."""
