"""Reads a YAML or JSON document."""

from typing import Any

import yaml

from risk_engine import InputError


def read_document(name: str, data: bytes) -> dict[str, Any]:
    try:
        document = yaml.safe_load(data)
    except (yaml.YAMLError, RecursionError, ValueError) as error:
        raise InputError(f"{name} is not valid YAML or JSON: {error}") from error
    if not isinstance(document, dict):
        raise InputError(f"{name} must hold keys and values, such as “discount_rate: 0.03”.")
    return document
