"""Finds words in text fields, in the same way on both databases."""

import re

from django.db.models import Q


def has_word(field: str, word: str) -> Q:
    """In any case. SQLite's LIKE ignores the case of ASCII letters only."""
    return Q((f"{field}__icontains", word) if word.isascii() else (f"{field}__iregex", re.escape(word)))
