"""Pages that show stored runs. They compute no risk."""
