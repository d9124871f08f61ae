"""The trees of Biopython, DendroPy, ete and scikit-bio."""

from __future__ import annotations

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from .columns import column, of_records
from .forms import Nodes, Tree
from .kinds import is_a
from .objects import Children, values, walk

Record = dict[str, Any]


def of_phylogeny(data: Any) -> Tree | None:
    if is_a(data, "Bio.Phylo.BaseTree", "Tree", "Clade"):
        return _tree(data.root, attrgetter("clades"), _of_biopython)
    if is_a(data, "dendropy", "Tree", "Node"):
        root = getattr(data, "seed_node", data)
        return _tree(root, lambda node: node.child_nodes(), _of_dendropy)
    if is_a(data, "ete3", "TreeNode"):
        # It gives 1 as the length and the support of every branch that has none.
        return _tree(data, attrgetter("children"), _of_ete3, made_up=1.0)
    if is_a(data, "ete4", "Tree"):
        return _tree(data, attrgetter("children"), _of_ete4)
    if is_a(data, "skbio", "TreeNode"):
        return _tree(data, attrgetter("children"), _of_scikit_bio)
    return None


def _tree(
    root: Any, children: Children, describe: Callable[[Any], Record], made_up: float | None = None
) -> Tree:
    nodes, parents, _ = walk(root, children)
    records = [describe(node) for node in nodes]
    for name in ("length", "support"):
        if all(record.get(name) in (None, made_up) for record in records[1:]):
            for record in records:
                record.pop(name, None)
    labels = column("name", [record.pop("name", None) for record in records])
    return Tree(parents, Nodes(labels, None, of_records(records)), is_phylogeny=True)


def _of_biopython(clade: Any) -> Record:
    """A clade of phyloXML may have several supports, and be named only by its taxon."""
    taxa = (taxon.scientific_name or taxon.code for taxon in getattr(clade, "taxonomies", ()))
    supports = [it.value for it in getattr(clade, "confidences", ())] or [clade.confidence]
    own = {
        "name": clade.name or next(taxa, None),
        "length": clade.branch_length,
        "support": supports[0],
    }
    return values(vars(clade), "branch_length", "confidence") | own


def _of_dendropy(node: Any) -> Record:
    notes = values(node.annotations.values_as_dict()) if node.has_annotations else {}
    name = node.taxon.label if node.taxon else node.label
    return notes | {"name": name, "length": node.edge_length}


def _of_ete3(node: Any) -> Record:
    features = values({name: getattr(node, name) for name in sorted(node.features)}, "dist")
    is_split = node.children and node.up is not None
    return features | {"length": node.dist, "support": node.support if is_split else None}


def _of_ete4(node: Any) -> Record:
    return values(node.props, "dist") | {"length": node.dist}


def _of_scikit_bio(node: Any) -> Record:
    return values(vars(node), "id")
