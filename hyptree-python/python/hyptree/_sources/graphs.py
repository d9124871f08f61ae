"""The graphs of NetworkX."""

from __future__ import annotations

import math
from typing import Any

from .columns import column, of_records
from .forms import Graph, Nodes
from .objects import values


def of_networkx(graph: Any) -> Graph:
    """A node is labelled by its `label` or its `name`, as in a file, and otherwise by itself."""
    places = {node: place for place, node in enumerate(graph)}
    ids = [str(node) if isinstance(node, tuple) else node for node in graph]
    records = [values(fields) for _, fields in graph.nodes(data=True)]
    labels = [
        it.pop("label" if "label" in it else "name", own)
        for it, own in zip(records, ids, strict=True)
    ]
    edges = [
        (places[a], places[b], _weight(a, b, it))
        for a, b, it in graph.edges(data="weight", default=1)
    ]
    nodes = Nodes(column("name", labels), column("id", ids), of_records(records))
    return Graph(edges, nodes, graph.is_directed())


def _weight(start: object, end: object, value: Any) -> float:
    try:
        weight = float(value)
    except (TypeError, ValueError):
        weight = math.nan
    if not math.isfinite(weight):
        raise ValueError(f"data: the edge from {start!r} to {end!r} has the weight {value!r}")
    return weight
