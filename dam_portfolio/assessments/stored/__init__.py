"""How runs are written, shared among each other, and read. `runs.py` is the way in."""
