"""Exports of stored runs."""
