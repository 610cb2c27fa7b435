"""The page that tries a budget, and those of saved plans."""
