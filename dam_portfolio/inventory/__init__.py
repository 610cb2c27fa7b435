"""The records of dams: their inspections, zones and alternatives."""
