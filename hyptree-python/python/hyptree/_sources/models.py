"""SciPy's linkage matrices, and the fitted trees of scikit-learn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .._native import Column
from .columns import column
from .forms import Linkage, Nodes, Tree


def of_linkage(matrix: Any) -> Linkage:
    if matrix.shape[1] != 4:
        raise ValueError(
            f"data: a linkage matrix has 4 columns, and this array has {matrix.shape[1]}"
        )
    return Linkage(matrix.astype("=f8").tobytes(), len(matrix) + 1)


def of_clustering(model: Any) -> Linkage:
    """It has heights only if it was fitted with `compute_distances` or `distance_threshold`."""
    import numpy as np

    if len(model.children_) + 1 != model.n_leaves_:
        raise ValueError(
            "data: the clustering stops short of a root; fit it with compute_full_tree=True"
        )
    counts = [1] * model.n_leaves_
    for left, right in model.children_.tolist():
        counts.append(counts[left] + counts[right])
    heights = getattr(model, "distances_", np.full(len(model.children_), np.nan))
    return of_linkage(np.column_stack([model.children_, heights, counts[model.n_leaves_ :]]))


def of_decision_tree(model: Any, feature_names: Any, class_names: Any) -> Tree:
    """Each node is named by the answer that leads to it, and a leaf by its prediction too."""
    tree, count = model.tree_, model.tree_.node_count
    usual = getattr(model, "feature_names_in_", [f"x[{it}]" for it in range(tree.n_features)])
    features = _names("feature_names", feature_names, usual)
    parents: list[int | None] = [None] * count
    labels = ["all"] * count
    for node in (tree.children_left >= 0).nonzero()[0].tolist():
        for child, sign in ((tree.children_left[node], "≤"), (tree.children_right[node], ">")):
            parents[child] = node
            labels[child] = f"{features[tree.feature[node]]} {sign} {_figure(tree.threshold[node])}"

    predictions = _predictions(model, class_names)
    shown = [it.texts() for it in predictions]
    for leaf in (tree.children_left < 0).nonzero()[0].tolist():
        answers = (
            it[leaf] if hasattr(model, "classes_") else _figure(float(it[leaf])) for it in shown
        )
        labels[leaf] += f" → {', '.join(answers)}"
    samples = column("samples", tree.n_node_samples).holding("amount")
    thresholds = column("threshold", [None if it is None else tree.threshold[it] for it in parents])
    columns = [*predictions, samples, column("impurity", tree.impurity), thresholds]
    return Tree(parents, Nodes(column("name", labels), column("id", range(count)), columns))


def _predictions(model: Any, class_names: Any) -> list[Column]:
    """The `class` or the `value` of each node, with a number if there are several outputs."""
    columns = []
    for output in range(model.n_outputs_):
        values, number = model.tree_.value[:, output], f" {output + 1}" * (model.n_outputs_ > 1)
        if hasattr(model, "classes_"):
            usual = model.classes_[output] if model.n_outputs_ > 1 else model.classes_
            classes = _names("class_names", class_names, usual)
            best = [classes[it] for it in values.argmax(axis=1)]
            # A test whose samples are tied favours no class.
            is_tied = (values == values.max(axis=1, keepdims=True)).sum(axis=1) > 1
            for node in (is_tied & (model.tree_.children_left >= 0)).nonzero()[0]:
                best[node] = None
            columns.append(column(f"class{number}", best).holding("category"))
        else:
            columns.append(column(f"value{number}", values[:, 0]))
    return columns


def _names(keyword: str, given: Any, usual: Sequence[Any]) -> list[Any]:
    names = list(usual if given is None else given)
    if len(names) != len(usual):
        raise ValueError(f"`{keyword}`: it has {len(names)} names, and the model has {len(usual)}")
    return names


def _figure(number: float) -> str:
    """Four digits, or as many as tell 2019.5 from 2020."""
    return f"{number:.4g}" if abs(number) < 1000 else f"{number:.1f}".removesuffix(".0")
