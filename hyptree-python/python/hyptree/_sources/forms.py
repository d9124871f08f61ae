"""The forms in which data goes to `source.rs`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from .._native import Column


@dataclass
class File:
    path: str


@dataclass
class Text:
    text: bytes
    #: As that of a file, it hints at the format and labels a root that is made up.
    name: str = "all"


@dataclass
class Frame:
    frame: list[Column]


@dataclass
class Linkage:
    #: Four doubles for each.
    merges: bytes
    observations: int


@dataclass
class Nodes:
    labels: Column
    ids: Column | None
    columns: list[Column]


@dataclass
class Tree:
    parents: list[int | None]
    nodes: Nodes
    is_phylogeny: bool = False


@dataclass
class Graph:
    #: The places of the two ends, and the weight.
    edges: list[tuple[int, int, float]]
    nodes: Nodes
    is_directed: bool = True


Source: TypeAlias = File | Text | Frame | Linkage | Tree | Graph
