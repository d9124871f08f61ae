"""Nested dicts and lists, for the library's reader of JSON, which knows their many shapes."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from .columns import cell
from .forms import Text

#: A place deep in the data is named by so many of its last keys.
_NAMED_KEYS = 8


def to_json(data: object, name: str) -> Text:
    return Text("\n".join(_lines(data, name, [])).encode(errors="replace"))


def place(data: object, name: str, line: int) -> str:
    """What a line of that JSON is in Python, such as `data['children'][2]`."""
    keys: list[object] = []
    next(islice(_lines(data, name, keys), line - 1, None), None)
    return _subscripted(name, keys)


def _subscripted(name: str, keys: list[object]) -> str:
    gap = "…" if len(keys) > _NAMED_KEYS else ""
    return name + gap + "".join(f"[{key!r}]" for key in keys[-_NAMED_KEYS:])


def _lines(data: object, name: str, keys: list[object]) -> Iterator[str]:
    """A line for each value and each closing bracket. Meanwhile `keys` leads to that value.

    The json module would do, but for its recursion.
    """
    # The open containers by their identities, each with its end and its remaining members.
    stack: dict[int, tuple[str, Iterator[tuple[Any, Any]]]] = {}
    value, start = data, ""
    while True:
        is_first = not isinstance(value, str | bytes) and isinstance(value, Iterable)
        if not is_first:
            yield start + _scalar(value)
        elif id(value) in stack:
            raise ValueError(f"{_subscripted(name, keys)}: it holds itself")
        else:
            brackets, members = _members(value)
            stack[id(value)] = brackets[1], members
            yield start + brackets[0]
            keys.append(None)
        while stack:
            end, members = next(reversed(stack.values()))
            if member := next(members, None):
                keys[-1], value = member
                start = ("" if is_first else ",") + (f"{_quoted(keys[-1])}:" if end == "}" else "")
                break
            stack.popitem()
            keys.pop()
            is_first = False
            yield end
        else:
            return


def _members(container: Any) -> tuple[str, Iterator[tuple[Any, Any]]]:
    if isinstance(container, Mapping):
        return "{}", iter(container.items())
    # The order of a set differs from run to run.
    is_set = isinstance(container, set | frozenset)
    return "[]", enumerate(sorted(container, key=str) if is_set else container)


def _scalar(value: object) -> str:
    kind, text = cell(value)
    if kind == "missing":
        return "null"
    is_bare = kind in ("truth", "whole", "number") and "inf" not in text.lower()
    return text if is_bare else json.dumps(text, ensure_ascii=False)


def _quoted(key: object) -> str:
    return json.dumps(cell(key)[1], ensure_ascii=False)
