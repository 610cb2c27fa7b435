"""From scenarios to decisions: risk, tolerability, cost-effectiveness and rank."""
