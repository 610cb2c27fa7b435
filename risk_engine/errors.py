"""The one error that bad input raises."""

from pydantic import ValidationError


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause, and is fit to show a user."""


def explain(error: ValidationError) -> str:
    """One line for each of pydantic's findings, as `place: cause`."""
    lines = []
    for finding in error.errors():
        place = ".".join(str(step) for step in finding["loc"])
        cause = finding["msg"].removeprefix("Value error, ")
        if finding["type"] == "extra_forbidden":
            cause = "there is no such key"
        lines.append(f"{place}: {cause}" if place else cause)
    return "\n".join(lines)
