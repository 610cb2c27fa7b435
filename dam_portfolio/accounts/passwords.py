from django.utils.crypto import get_random_string


def generate_password() -> str:
    """About 79 bits, without the characters that are easily mistaken for one another."""
    return "-".join(get_random_string(4, "abcdefghjkmnpqrstuvwxyz23456789") for _ in range(4))
