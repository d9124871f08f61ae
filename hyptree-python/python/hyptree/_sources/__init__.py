"""Tells what kind of data it is given, and puts that in one of the `forms`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from io import IOBase
from itertools import chain, zip_longest
from numbers import Real
from typing import Any

from .._messages import warn
from .._native import Column
from . import columns, graphs, models, nested, objects, phylogenies
from .forms import File, Frame, Source, Text, Tree
from .kinds import is_a

#: A decision tree of up to so many nodes has room for its labels whole and level. Five tests deep
#: is 63; with many more, it is hard to tell whose a level label is.
_MOST_IN_WHOLE = 63


@dataclass
class Input:
    source: Source
    #: Options that suit this data, unless the user gives others.
    defaults: dict[str, object] = field(default_factory=dict)
    #: Columns with a value for each item.
    columns: list[Column] = field(default_factory=list)
    #: What to call a line of its JSON.
    place: Callable[[int], str] | None = None


def of_data(data: Any, keywords: dict[str, Any]) -> Input:
    """The keywords that only say how to take the data are removed."""
    if callable(keywords.get("children")):
        label = keywords.pop("label") if callable(keywords.get("label")) else None
        return Input(objects.of_objects(data, keywords.pop("children"), label))
    if isinstance(data, str | os.PathLike):
        return Input(file(data))
    if columns.is_table(data):
        return _of_table(data, keywords)
    if is_a(data, "numpy", "ndarray") and data.ndim == 2 and data.dtype.kind in "iuf":
        return Input(models.of_linkage(data))
    if is_a(data, "sklearn.base", "BaseEstimator"):
        return _of_model(data, keywords)
    if is_a(data, "networkx", "Graph"):
        return Input(graphs.of_networkx(data))
    if phylogeny := phylogenies.of_phylogeny(data):
        return Input(phylogeny)
    if isinstance(data, Mapping):
        return _of_mapping(data)
    if isinstance(data, IOBase):
        return Input(_of_stream(data))
    if isinstance(data, Iterable) and not isinstance(data, bytes):
        items = sorted(data, key=str) if isinstance(data, set | frozenset) else list(data)
        return _of_list(items, keywords)
    advice = "collect it first" if hasattr(data, "collect") else "give a function as `children`"
    raise TypeError(f"data of type {type(data).__name__} is no hierarchy that is known; {advice}")


def file(path: str | os.PathLike[str]) -> File:
    path = os.path.expanduser(os.fsdecode(path))
    os.stat(path)
    return File(path)


def _of_stream(stream: Any) -> Text:
    content, name = stream.read(), getattr(stream, "name", None)
    text = content.encode(errors="replace") if isinstance(content, str) else content
    return Text(text, name) if isinstance(name, str) else Text(text)


def _of_table(table: Any, keywords: Mapping[str, Any]) -> Input:
    index, own = columns.of_index(table), columns.of_table(table)
    is_asked = any(name in keywords for name in ("levels", "path", "id", "parent"))
    if index and table.index.nlevels > 1 and not is_asked:
        return Input(Frame(index + own), {"levels": [level.name for level in index]})
    has_amounts = is_a(table, "pandas", "Series") and table.dtype.kind in "iuf"
    if has_amounts and not is_asked and _are_paths(table.index.tolist()):
        return Input(Frame(index + own), {"path": index[0].name})
    # The numbers of rows are no data.
    is_count = index and table.index.names == [None] and table.index.dtype.kind == "i"
    return Input(Frame(own if is_count and keywords.get("id") != columns.INDEX else index + own))


def _of_model(model: Any, keywords: dict[str, Any]) -> Input:
    if hasattr(model, "children_") and hasattr(model, "n_leaves_"):
        clusters = columns.column("cluster", model.labels_).holding("category")
        return Input(models.of_clustering(model), {"color_by": "cluster"}, [clusters])
    if hasattr(model, "tree_"):
        names = keywords.pop("feature_names", None), keywords.pop("class_names", None)
        tree: Tree = models.of_decision_tree(model, *names)
        defaults: dict[str, object] = {"color_by": tree.nodes.columns[0].name}
        if model.tree_.node_count <= _MOST_IN_WHOLE and keywords.get("layout") != "cct":
            defaults["long_text"] = True
        return Input(tree, defaults)
    advice = (
        "give one of its estimators_" if hasattr(model, "estimators_") else "has it been fitted?"
    )
    raise ValueError(f"data: this {type(model).__name__} holds no tree of its own; {advice}")


def _of_nested(data: object) -> Input:
    place = partial(nested.place, data, "data")
    return Input(nested.to_json(data, "data"), {"format": "json"}, place=place)


def _of_mapping(data: Mapping[Any, Any]) -> Input:
    """Numbers by paths, as a `Counter` may hold them, or else any shape of JSON."""
    if data and all(isinstance(it, Real) for it in data.values()):
        paths = list(data)
        if _are_paths(paths):
            return _of_paths(paths, columns.column(columns.VALUE, data.values()))
        if _are_steps(paths):
            return _of_steps(paths, columns.column(columns.VALUE, data.values()))
    return _of_nested(data)


def _of_list(items: list[Any], keywords: Mapping[str, Any]) -> Input:
    if all(isinstance(it, Mapping) for it in items):
        return _of_nested(items)
    if _are_paths(items):
        return _of_paths(items)
    if _are_steps(items):
        return _of_tuples(items, keywords)
    raise ValueError(
        "data: a list must hold only paths, or only dicts; for nested lists give a function as "
        "`children`, and for the numbers of parents a table with `id` and `parent`"
    )


def _of_tuples(items: list[Any], keywords: Mapping[str, Any]) -> Input:
    if hasattr(items[0], "_fields"):
        return Input(Frame(columns.of_records([it._asdict() for it in items])))
    if "levels" not in keywords and _are_edges(items):
        warn("the pairs are read as edges; `levels = ['level 1', 'level 2']` makes them paths")
        parents, children = zip(*items, strict=True)
        return Input(Frame([columns.column("parent", parents), columns.column("child", children)]))
    return _of_steps(items)


def _of_paths(paths: list[Any], *others: Column) -> Input:
    texts = columns.column("path", list(map(os.fspath, paths)))
    return Input(Frame([texts, *others]), {"path": "path"})


def _of_steps(paths: list[Any], *others: Column) -> Input:
    levels = (columns.column(f"level {at}", it) for at, it in enumerate(zip_longest(*paths), 1))
    return Input(Frame([*levels, *others]))


def _are_paths(items: list[Any]) -> bool:
    return all(isinstance(it, str | os.PathLike) for it in items)


def _are_steps(items: list[Any]) -> bool:
    """Whether each is a sequence of single values."""

    def is_sequence(kind: type) -> bool:
        return issubclass(kind, list | tuple) or kind.__name__ == "ndarray"

    return all(map(is_sequence, set(map(type, items)))) and not any(
        is_sequence(kind) or issubclass(kind, Mapping)
        for kind in set(map(type, chain.from_iterable(items)))
    )


def _are_edges(paths: list[Any]) -> bool:
    """Pairs that lead on to other pairs are more likely edges than paths."""
    if any(len(path) != 2 for path in paths):
        return False
    pairs = [(str(first), str(second)) for first, second in paths]
    return not {first for first, _ in pairs}.isdisjoint(end for start, end in pairs if start != end)
