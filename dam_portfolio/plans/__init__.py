"""Budgets tried against a run, and the plans that are saved."""
