"""Real files, read by other packages and by us."""

import os
from pathlib import Path

import pandas as pd
import polars as pl
import pytest

import hyptree
from hyptree import Figure
from test_objects import PARSERS

DATA, SOURCES = (Path(os.environ.get(it, "")) for it in ("HYPTREE_DATA", "HYPTREE_SOURCES"))

pytestmark = [
    pytest.mark.skipif(Path() in (DATA, SOURCES), reason="the files are not ours to ship"),
    pytest.mark.filterwarnings("ignore::hyptree.DataWarning"),
]


@pytest.mark.parametrize(
    ("name", "keywords"),
    [
        ("coffee-flavors.csv", {}),
        ("flare.csv", {"weight": "value"}),
        ("cofog.csv", {"path": "Code", "separator": ".", "label": "Description_EN"}),
        (
            "iso3166-regions.csv",
            {"levels": ["region", "sub-region", "intermediate-region", "name"]},
        ),
    ],
)
def test_a_frame_gives_the_tree_of_its_file(name, keywords):
    def shape(data):
        return (
            Figure(data, **keywords)
            .to_polars()
            .select(pl.col("id", "parent", "name").cast(str))
            .rows()
        )

    texts = {"Code": str}
    assert shape(pd.read_csv(DATA / name, dtype=texts)) == shape(DATA / name)
    assert shape(pl.read_csv(DATA / name, infer_schema=False)) == shape(DATA / name)


@pytest.mark.parametrize("parser", PARSERS)
def test_a_phylogeny_has_the_splits_and_the_lengths_of_its_file(parser):
    file = SOURCES / "wol-tree.nwk"
    named_forks = {"ete3": {"format": 1}, "ete4": {"parser": 1}}
    tree = PARSERS[parser](file.read_text(), **named_forks.get(parser, {}))
    assert hyptree.diff(tree, file).robinson_foulds == 0
    ours, theirs = (Figure(it).to_pandas().length[1:] for it in (file, tree))
    assert list(ours) == list(theirs)
