"""Tells what kind of data it is given, and puts that in one of the `forms`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import zip_longest
from typing import Any

from .._messages import warn
from .._native import Column
from . import columns, graphs, models, nested, objects, phylogenies
from .forms import File, Frame, Json, Source, Tree
from .kinds import is_a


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
        return _of_nested(data)
    if isinstance(data, Iterable) and not isinstance(data, bytes) and not hasattr(data, "read"):
        return _of_list(
            sorted(data, key=str) if isinstance(data, set | frozenset) else list(data), keywords
        )
    advice = "collect it first" if hasattr(data, "collect") else "give a function as `children`"
    raise TypeError(f"data of type {type(data).__name__} is no hierarchy that is known; {advice}")


def file(path: str | os.PathLike[str]) -> File:
    path = os.path.expanduser(os.fsdecode(path))
    os.stat(path)
    return File(path)


def _of_table(table: Any, keywords: Mapping[str, Any]) -> Input:
    index, own = columns.of_index(table), columns.of_table(table)
    is_asked = any(name in keywords for name in ("levels", "path", "id", "parent"))
    if index and table.index.nlevels > 1 and not is_asked:
        return Input(Frame(index + own), {"levels": [level.name for level in index]})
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
        return Input(tree, {"color_by": tree.nodes.columns[0].name})
    advice = (
        "give one of its estimators_" if hasattr(model, "estimators_") else "has it been fitted?"
    )
    raise ValueError(f"data: this {type(model).__name__} holds no tree of its own; {advice}")


def _of_nested(data: object) -> Input:
    source: Json = nested.to_json(data, "data")
    return Input(source, {"format": "json"}, place=partial(nested.place, data, "data"))


def _of_list(items: list[Any], keywords: Mapping[str, Any]) -> Input:
    if items and all(isinstance(it, str | os.PathLike) for it in items):
        return Input(Frame([columns.column("path", list(map(os.fspath, items)))]), {"path": "path"})
    if not items or not all(
        isinstance(it, list | tuple) or is_a(it, "numpy", "ndarray") for it in items
    ):
        return _of_nested(items)
    names = [f"level {step + 1}" for step in range(max(map(len, items)))]
    if hasattr(items[0], "_fields"):
        names = items[0]._fields
    elif "levels" not in keywords and _are_edges(items):
        warn(f"the pairs are read as edges from parent to child; `levels = {names}` makes paths")
        names = ["parent", "child"]
    steps = zip(names, zip_longest(*items), strict=False)
    return Input(Frame([columns.column(name, values) for name, values in steps]))


def _are_edges(paths: list[Any]) -> bool:
    """Pairs that lead on to other pairs are more likely edges than paths."""
    if any(len(path) != 2 for path in paths):
        return False
    pairs = [(str(first), str(second)) for first, second in paths]
    return not {first for first, _ in pairs}.isdisjoint(end for start, end in pairs if start != end)
