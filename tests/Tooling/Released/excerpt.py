"""Cuts a results document on standard input down to the checks and figures that show a key or a kind for the first time."""

import json
import sys
from collections.abc import Iterator
from typing import Any

CHOICES = {"kind", "status", "verdict", "type", "role", "detector"}
MOST_NUMBERS = 6


def features(node: Any, path: str = "") -> Iterator[str]:
    if isinstance(node, dict):
        for key, value in node.items():
            yield f"{path}/{key}={value}" if key in CHOICES else f"{path}/{key}"
            yield from features(value, f"{path}/{key}")
    elif isinstance(node, list):
        for item in node:
            yield from features(item, path)


def shortened(node: Any) -> Any:
    """Histories and pictures keep only their first numbers."""
    if isinstance(node, dict):
        return {key: shortened(value) for key, value in node.items()}
    if isinstance(node, list):
        is_numbers = all(not isinstance(item, dict) for item in node)
        return [shortened(item) for item in (node[:MOST_NUMBERS] if is_numbers else node)]
    return node


def novel(items: list[Any], seen: set[str]) -> list[Any]:
    kept = []
    for item in items:
        if not seen.issuperset(features(item)):
            seen.update(features(item))
            kept.append(shortened(item))
    return kept


document = json.load(sys.stdin)
shown: set[str] = set()
for study in document["studies"]:
    study["checks"] = novel(study["checks"], shown) or shortened(study["checks"][:1])
    study["figures"] = novel(study.get("figures", []), shown)
json.dump(document, sys.stdout)
