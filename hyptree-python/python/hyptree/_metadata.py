"""What `metadata` and `labels` add to the data: by keys, or in the order of its items."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._messages import naming, warn
from ._native import Column
from ._sources import columns, file, nested
from ._sources.forms import Frame, Linkage, Source
from ._sources.kinds import is_a


@dataclass
class Additions:
    """`reading.rs` takes it from here."""

    #: Tables with keys, each after its name.
    tables: list[tuple[str, Source]] = field(default_factory=list)
    #: The columns that have been found to hold keys.
    keys: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    labels: Column | None = None

    def add(self, metadata: Any, data: object, source: Source, has_key: bool) -> None:
        is_several = isinstance(metadata, list | tuple) and all(map(_is_whole_table, metadata))
        for place, table in enumerate(metadata if is_several else [metadata]):
            name = f"`metadata`[{place}]" if is_several else "`metadata`"
            with naming(name):
                self._add_one(name, table if has_key else _aligned(table, data), source, has_key)

    def _add_one(self, name: str, table: Any, source: Source, has_key: bool) -> None:
        if isinstance(table, str | os.PathLike):
            self.tables.append((name, file(table)))
        elif isinstance(table, Mapping) and not _holds_arrays(table):
            self.tables.append((name, nested.to_json(table, "")))
        else:
            index, own = columns.of_index(table), _columns(table)
            if not has_key and self._is_in_order(index, own, source):
                self.columns += own
            else:
                self.tables.append((name, Frame(index + own)))

    def _is_in_order(self, index: list[Column], own: list[Column], source: Source) -> bool:
        if not isinstance(source, Linkage):
            return len(own) == 1 and all(map(_counts_rows, index))
        # The numbers of clusters would match many a column by chance, so only labels can be keys.
        if self.labels is not None:
            labels = self.labels.texts()
            found = [(it.name, it.texts()) for it in own + index]
            if any(keys == labels for _, keys in found):
                return True
            share, name = max((_share(keys, labels), name) for name, keys in found)
            if share > 0.5:
                self.keys.append(name)
                return False
        if index and _is_shuffled(index[0]):
            advice = f"if its index numbers the observations, pass `key = {index[0].name}`"
            warn(f"`metadata` is taken in the order of its rows; {advice}")
        return True


def _aligned(table: Any, data: Any) -> Any:
    """A series with the index of the data's own frame is one more column of that, as in pandas."""
    if not (is_a(table, "pandas", "Series") and is_a(data, "pandas", "DataFrame", "Series")):
        return table
    own, theirs = table.index, data.index
    if own.equals(theirs):
        return table.reset_index(drop=True)
    is_alike = (own.names, len(own)) == (theirs.names, len(theirs)) and own.is_unique
    is_shuffled = is_alike and own.isin(theirs).all()
    return table.reindex(theirs).reset_index(drop=True) if is_shuffled else table


def _numbers(index: Column) -> list[str]:
    return list(map(str, range(len(index))))


def _is_shuffled(index: Column) -> bool:
    keys, numbers = index.texts(), _numbers(index)
    return keys != numbers and set(keys) == set(numbers)


def _counts_rows(index: Column) -> bool:
    return index.name == columns.INDEX and index.texts() == _numbers(index)


def _is_whole_table(value: object) -> bool:
    """In a list, a text is a value and a dict of values is a row."""
    is_mapping = isinstance(value, Mapping) and _holds_arrays(value)
    return is_mapping or isinstance(value, os.PathLike) or columns.is_table(value)


def _holds_arrays(mapping: Mapping[Any, Any]) -> bool:
    return all(
        isinstance(it, Iterable) and not isinstance(it, str | Mapping) for it in mapping.values()
    )


def _columns(table: Any) -> list[Column]:
    if columns.is_table(table):
        return columns.of_table(table)
    if isinstance(table, Mapping):
        found = [columns.column(str(key), values) for key, values in table.items()]
        if len(lengths := {len(it) for it in found}) > 1:
            raise ValueError(f"its columns have from {min(lengths)} to {max(lengths)} values")
        return found
    if not isinstance(table, Iterable):
        raise ValueError(f"it must be a table, a mapping or an array, and not {table!r}")
    if isinstance(table, list) and all(isinstance(row, Mapping) for row in table):
        return columns.of_records(table)
    return [columns.column(getattr(table, "name", None) or columns.VALUE, table)]


def _share(keys: list[str], labels: list[str]) -> float:
    """The part of the shorter that both hold, or 0 if either has a value twice."""
    if not keys or (len(set(keys)), len(set(labels))) != (len(keys), len(labels)):
        return 0
    return len(set(keys) & set(labels)) / min(len(keys), len(labels) or 1)
