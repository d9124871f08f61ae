"""Any objects, with a function that gives the children of each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from numbers import Number
from os import PathLike
from typing import Any

from .columns import column, of_records
from .forms import Graph, Nodes, Tree

Children = Callable[[Any], Iterable[Any] | None]
#: Objects of these types are one node if they are equal, and others only if they are identical.
_VALUES = (str, bytes, Number, date, PathLike)
_NAMES = ("name", "label", "title", "tag", "id")


def walk(
    root: Any, children: Children
) -> tuple[list[Any], list[int | None], list[tuple[int, int]]]:
    """The nodes depth first, the place of each one's parent, and the further edges between places.

    A leaf that is met again is another node, as one object may stand for many. Any other is a link.
    """
    nodes: list[Any] = []
    parents: list[int | None] = []
    links: list[tuple[int, int]] = []
    places: dict[object, int] = {}
    waiting: list[tuple[Any, int | None]] = [(root, None)]
    while waiting:
        node, parent = waiting.pop()
        identity = (node,) if isinstance(node, _VALUES) else id(node)
        if parent is not None and identity in places:
            links.append((parent, places[identity]))
            continue
        below = children(node)
        family = [
            (child, len(nodes)) for child in (() if below is None else below) if child is not None
        ]
        if family:
            places[identity] = len(nodes)
        nodes.append(node)
        parents.append(parent)
        waiting += reversed(family)
    return nodes, parents, links


def of_objects(
    root: Any, children: Children, label: Callable[[Any], object] | None
) -> Tree | Graph:
    objects, parents, links = walk(root, children)
    labels = column("name", [(label or _label)(it) for it in objects])
    nodes = Nodes(labels, None, of_records([values(_fields(it), "name") for it in objects]))
    if not links:
        return Tree(parents, nodes)
    edges = [(parent, child) for child, parent in enumerate(parents) if parent is not None]
    return Graph([(*edge, 1.0) for edge in edges + links], nodes)


def values(fields: Mapping[Any, Any], *left_out: str) -> dict[str, Any]:
    """The public fields that hold one value each."""
    kept = ((str(name), it) for name, it in fields.items() if isinstance(it, _VALUES))
    return {name: it for name, it in kept if not name.startswith("_") and name not in left_out}


def _fields(node: Any) -> Mapping[Any, Any]:
    if isinstance(node, Mapping):
        return node
    slots = getattr(node, "_fields", getattr(node, "__slots__", ()))
    return {name: getattr(node, name, None) for name in slots} | getattr(node, "__dict__", {})


def _label(node: Any) -> object:
    """Never its `str`, which may spell out all that is below it."""
    names = (
        node.get(it) if isinstance(node, Mapping) else getattr(node, it, None) for it in _NAMES
    )
    choices = (it for it in (*names, node) if isinstance(it, _VALUES) and it != "")
    return next(choices, type(node).__name__)
