"""Puts uploaded files into the inventory."""
