"""How likely each dam is to fail."""
