"""Reads and writes YAML and JSON documents."""

import json
import re
from typing import Any

import yaml

from risk_engine import InputError

LARGEST_BYTES = 2**20
_MOST_VALUES = 200_000
_DEEPEST = 120


class _Loader(yaml.SafeLoader):
    """Leaves every scalar but null, true and false as text, for the schema to read.

    YAML 1.1 would make `1e-4` text, `no` false, and the id `010` the number 8.
    """

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(None, None, f"the key “{key.value}” appears twice", key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


for _tag, _pattern in (("null", "~|null|Null|NULL|"), ("bool", "true|True|TRUE|false|False|FALSE"), ("merge", "<<")):
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"^(?:{_pattern})$"), None)


def read_document(name: str, data: bytes) -> dict[str, Any]:
    if len(data) > LARGEST_BYTES:
        raise InputError(f"{name} is larger than the limit of {LARGEST_BYTES // 2**20} MB for a document.")
    try:
        document = _load(data)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{name}{line}: not valid YAML or JSON: {error.problem}") from error
    except yaml.YAMLError as error:
        raise InputError(f"{name} is not text in UTF-8 or UTF-16.") from error
    except RecursionError as error:
        raise InputError(f"{name} is nested too deeply.") from error
    except ValueError as error:
        raise InputError(f"{name}: {error}") from error
    if not isinstance(document, dict):
        raise InputError(f"{name} must hold keys and values, as YAML or JSON.")
    return document


def write_document(document: dict[str, Any]) -> str:
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110)


def _load(data: bytes) -> Any:
    # JSON may be indented with tabs, which YAML forbids.
    try:
        return json.loads(data, object_pairs_hook=_without_repeats)
    except (json.JSONDecodeError, UnicodeDecodeError):
        loader = _Loader(data)
    root = loader.get_single_node()
    if root is None:
        return None
    _check_size(root)
    return loader.construct_document(root)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise ValueError(f"the key “{key}” appears twice")
        mapping[key] = value
    return mapping


def _check_size(root: yaml.Node) -> None:
    """Walks the document as it will be once its aliases are expanded."""
    waiting, count = [(root, 0)], 0
    while waiting:
        node, depth = waiting.pop()
        count += 1
        if count + len(waiting) > _MOST_VALUES or depth > _DEEPEST:
            raise ValueError(f"with its aliases expanded, it has over {_MOST_VALUES:,} values or {_DEEPEST} levels")
        if isinstance(node, yaml.MappingNode):
            waiting.extend((part, depth + 1) for pair in node.value for part in pair)
        elif isinstance(node, yaml.SequenceNode):
            waiting.extend((item, depth + 1) for item in node.value)
