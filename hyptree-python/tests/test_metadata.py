from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.cluster.hierarchy import linkage

from hyptree import DataWarning, Figure
from reading import ZOO, picture, values

AGES = {"eel": 30.5, "owl": 10.5, "emu": 20.5}
TABLE = pd.DataFrame({"age": AGES.values(), "animal": AGES.keys()})
MERGES = linkage([[0], [5], [1], [9]])


@pytest.mark.parametrize(
    "metadata",
    [
        TABLE,
        TABLE.set_index("animal"),
        TABLE.set_index("animal").age,
        pl.from_pandas(TABLE),
        TABLE.to_dict("list"),
        TABLE.to_dict("records"),
        {"age": AGES},
        {name: {"age": age} for name, age in AGES.items()},
        {"age": [10.5, 20.5, 30.5]},
        pd.Series([10.5, 20.5, 30.5], name="age"),
        [{"legs": [2, 2, 0]}, TABLE],
    ],
)
def test_every_form_gives_each_node_its_value(metadata):
    assert values(Figure(ZOO, metadata=metadata), "age") == AGES


def test_a_file_is_joined_and_is_never_saved_over():
    TABLE.to_csv("ages.csv")
    figure = Figure(ZOO, metadata=[Path("ages.csv")])
    assert values(figure, "age") == AGES
    with pytest.raises(OSError, match="it is the input"):
        figure.save("ages.csv")


def test_a_bare_array_gives_the_colours():
    assert picture(Figure(ZOO, metadata=np.array([1.5, 2, 3])))["legends"][0]["high"] == 3
    assert values(Figure(ZOO, metadata=AGES), "value") == AGES
    graph = nx.DiGraph([("b", "a"), ("c", "b")])
    assert values(Figure(graph, metadata=list("xyz")), "value") == {"b": "x", "a": "y", "c": "z"}


def test_a_table_for_a_clustering_goes_in_order_whatever_its_numbers_match():
    table = pd.DataFrame({"id": [1, 2, 3, 4], "kind": list("wxyz")}, index=[3, 6, 1, 0])
    expected = {"0": "w", "1": "x", "2": "y", "3": "z"}
    assert values(Figure(MERGES, metadata=table), "kind") == expected
    shuffled = table.set_axis([3, 2, 1, 0])
    with pytest.warns(DataWarning, match="`key = index`"):
        assert values(Figure(MERGES, metadata=shuffled), "kind") == expected
    assert values(Figure(MERGES, metadata=shuffled, key="index"), "kind")["3"] == "w"


@pytest.mark.parametrize("labels", [list("abcd"), [6, 2, 0, 5]])
def test_a_column_with_the_labels_is_the_key(labels):
    table = pd.DataFrame({"row": range(4), "sample": labels, "kind": list("wxyz")})[::-1]
    found = values(Figure(MERGES, labels=labels, metadata=table), "kind")
    assert found == dict(zip(map(str, labels), "wxyz", strict=True))


def test_labels_in_their_order_need_no_key():
    table = pd.DataFrame({"id": [1, 2, 3, 4], "kind": list("wxyz")})
    assert values(Figure(MERGES, labels=table.index, metadata=table), "kind")["0"] == "w"
    assert values(Figure(MERGES, metadata=table, label="kind"), "kind")["w"] == "w"


def test_a_series_of_the_data_follows_its_index():
    data = pd.DataFrame({"id": [1, 2, 0], "parent": [None, 1, 1], "n": [1.5, 2.5, 3.5]}).iloc[
        [2, 0, 1]
    ]
    for twice in (2 * data.n, 2 * data.n.sort_values()):
        assert values(Figure(data, metadata=twice), "n") == {"1": 3, "2": 5, "0": 7}


def test_an_index_and_other_numbers_that_both_name_nodes_need_a_key():
    table = pd.DataFrame({"rank": [1, 0, 2], "n": [1.5, 2.5, 3.5]})
    with pytest.raises(ValueError, match=r'"rank" and "index".*`key`'):
        Figure(nx.path_graph(3), metadata=table)
    assert values(Figure(nx.path_graph(3), metadata=table, key="index"), "n")["0"] == 1.5
    by_id = Figure(nx.path_graph(3), metadata=table.rename(columns={"rank": "node"}))
    assert (values(by_id, "n")["0"], "index" in by_id.to_pandas()) == (2.5, False)


@pytest.mark.parametrize("table", [dict, pl.DataFrame])
def test_numbers_that_are_not_named_as_keys_are_not_taken_for_them(table):
    metadata = table({"rank": [1, 2, 0], "score": [1.5, 2.5, 3.5]})
    with pytest.raises(ValueError, match=r'"rank" may name nodes by chance; `key`'):
        Figure(nx.path_graph(3), metadata=metadata)
    assert values(Figure(nx.path_graph(3), metadata=metadata, key="rank"), "score")["0"] == 3.5


def test_what_does_not_fit_is_told():
    with pytest.raises(ValueError, match=r"`metadata`.*2 values.*3 rows"):
        Figure(ZOO, metadata=[1, 2])
    with pytest.raises(ValueError, match=r"`metadata`.*no column holds"):
        Figure(ZOO, metadata=TABLE.assign(animal=list("xyz")))
    with pytest.warns(DataWarning, match=r"`metadata`.*yak"):
        Figure(ZOO, metadata=AGES | {"yak": 1})
