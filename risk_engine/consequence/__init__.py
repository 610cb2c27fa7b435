"""What is lost when a dam fails."""
