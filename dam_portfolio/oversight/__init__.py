"""The yearly cycle: what is due, the review queue, published lists, comparisons and history."""
