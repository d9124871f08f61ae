"""Times the package for Python beside the command and SciPy. It prints the rounds as JSON."""

import json
import subprocess
import sys
import time
from collections.abc import Callable

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import polars as pl
from numpy.typing import NDArray
from scipy.cluster import hierarchy

import hyptree

ROWS = 1_000_000
POINTS = 100_000
ROUNDS = 9
#: SciPy takes seconds for each.
SLOW_ROUNDS = 3

Work = Callable[[], object]
Row = tuple[str, bool, list[list[float]]]
random = np.random.default_rng(1996)


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def duel(other: Work, ours: Work, rounds: int = ROUNDS) -> list[list[float]]:
    return [[seconds(other), seconds(ours)] for _ in range(rounds)]


def tables() -> dict[str, tuple[pl.DataFrame, list[str]]]:
    """Each with the columns of its levels, if it has any."""
    ids, sales = np.arange(ROWS), random.lognormal(size=ROWS).round(2)
    names = [f"item {it}" for it in ids]
    sizes = {"region": 12, "town": 40, "shop": 50}
    levels = {
        name: [f"{name} {it}" for it in random.integers(0, size, ROWS)]
        for name, size in sizes.items()
    }
    parents = [None, *(ids * random.random(ROWS)).astype(int)[1:].tolist()]
    return {
        "levels": (pl.DataFrame(levels | {"item": names, "sales": sales}), [*sizes, "item"]),
        "ids and parents": (
            pl.DataFrame({"id": ids, "parent": parents, "name": names, "sales": sales}),
            [],
        ),
    }


def frames(command: str, shape: str, table: pl.DataFrame, levels: list[str]) -> list[Row]:
    table.write_csv("table.csv")
    flags = ["--weight=sales", *(f"--levels={it}" for it in levels), "-o", "theirs.png"]

    def row(kind: str, frame: object) -> Row:
        rounds = duel(
            lambda: subprocess.run([command, "render", "table.csv", *flags], check=True),
            lambda: hyptree.Figure(frame, levels=levels or None, weight="sales").save("ours.png"),
        )
        return f"A million rows by {shape}, from {kind}, against the command", False, rounds

    with pd.option_context("mode.string_storage", "python"):
        plain = pd.read_csv("table.csv")
    kinds = {"Polars": table, "pandas": pd.read_csv("table.csv"), "pandas without pyarrow": plain}
    return [row(*kind) for kind in kinds.items()]


def clustering() -> NDArray[np.float64]:
    """Random merges, since clustering so many points would need 40 GB of distances."""
    clusters, merges = [(it, 1) for it in range(POINTS)], []
    for step in range(POINTS - 1):
        for end in (-1, -2):
            chosen = random.integers(len(clusters) + end + 1)
            clusters[chosen], clusters[end] = clusters[end], clusters[chosen]
        (left, one), (right, other) = sorted([clusters.pop(), clusters.pop()])
        merges.append((left, right, step + 1, one + other))
        clusters.append((POINTS + step, one + other))
    return np.array(merges, float)


def dendrogram(merges: NDArray[np.float64]) -> None:
    """At its quickest, without labels."""
    plt.figure(figsize=(8, 8))
    hierarchy.dendrogram(merges, no_labels=True)
    plt.savefig("theirs.png")
    plt.close()


def linkages() -> list[Row]:
    merges, steps = clustering(), np.arange(POINTS)
    chain = np.column_stack([steps + 1, np.r_[0, POINTS + steps[1:]], steps + 1.0, steps + 2])

    def ours(data: object) -> Work:
        return lambda: hyptree.Figure(data).save("ours.png")

    return [
        (
            "A linkage of 100,000 points, against SciPy",
            True,
            duel(lambda: dendrogram(merges), ours(merges), SLOW_ROUNDS),
        ),
        (
            "A single linkage of depth 100,000, against that one",
            False,
            duel(ours(merges), ours(chain)),
        ),
    ]


def main() -> None:
    plt.switch_backend("agg")
    rows = [row for shape, table in tables().items() for row in frames(sys.argv[1], shape, *table)]
    print(json.dumps(rows + linkages()))


if __name__ == "__main__":
    main()
