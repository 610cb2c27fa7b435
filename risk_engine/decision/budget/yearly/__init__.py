"""Which work in which year, under a budget for each year. `schedule.solve` is the way in."""
