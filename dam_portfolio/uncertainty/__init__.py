"""How sure the list is, and what to study next."""
