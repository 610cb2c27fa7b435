"""The best plan for a budget. `plan.best_plan` is the way in."""
