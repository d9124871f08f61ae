"""From the arguments of a call to a figure that has yet to be drawn."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from . import _native
from ._keywords import FIELDS, Settings
from ._messages import Messenger, naming
from ._metadata import Additions
from ._sources import columns, of_data

#: These bring colours of their own, as a comparison does.
_COLORING = frozenset({"view", "ring", "rings", "highlight"})


@dataclass
class Undrawn:
    figure: _native.Figure
    messenger: Messenger


def read(data: object, given: Mapping[str, Any], *, is_compared: bool = False) -> Undrawn:
    """A keyword that is `None` has its default."""
    keywords = {keyword: value for keyword, value in given.items() if value is not None}
    if isinstance(earlier := getattr(data, "_undrawn", None), Undrawn):
        undrawn = _change(earlier, keywords)
    else:
        undrawn = _read(data, keywords, is_compared)
    undrawn.messenger.warn(undrawn.figure.warnings)
    return undrawn


def _read(data: object, keywords: dict[str, Any], is_compared: bool) -> Undrawn:
    taken = of_data(data, keywords)
    additions, defaults = Additions(), taken.defaults
    if "labels" in keywords:
        additions.labels = _labels(keywords.pop("labels"))
    if "metadata" in keywords:
        additions.add(keywords.pop("metadata"), data, taken.source, "key" in keywords)
    if any(column.name == columns.VALUE for column in additions.columns):
        defaults["color_by"] = columns.VALUE
    additions.columns += [
        it for it in taken.columns if all(it.name != own.name for own in additions.columns)
    ]
    if is_compared or not _COLORING.isdisjoint(keywords):
        defaults.pop("color_by", None)

    settings = Settings.of({"key": additions.keys} | defaults | keywords)
    messenger = Messenger(settings.spellings, taken.place)
    with messenger.errors():
        return Undrawn(_native.Figure(taken.source, additions, settings), messenger)


def _labels(labels: object) -> _native.Column:
    with naming("`labels`"):
        if isinstance(labels, str):
            raise ValueError("it must be an array; `label` names a column")
        return columns.column("labels", labels)


def _change(earlier: Undrawn, keywords: dict[str, Any]) -> Undrawn:
    for keyword in keywords:
        is_for_reading = keyword in FIELDS and FIELDS[keyword]["is_for_reading"]
        if is_for_reading or keyword in ("metadata", "key", "labels"):
            raise ValueError(f"`{keyword}`: it must be given with the data, and not with a figure")
    settings, old = Settings.of(keywords), earlier.messenger
    messenger = replace(old, spellings=old.spellings | settings.spellings, told=set(old.told))
    with messenger.errors():
        return Undrawn(earlier.figure.changed(settings), messenger)
