"""Changes tried on a dam, without saving them."""
