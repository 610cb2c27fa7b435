"""Assumptions, runs, their results, and the jobs that make them."""
