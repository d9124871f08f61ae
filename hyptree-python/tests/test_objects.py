import io
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import dendropy
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import skbio
from Bio import Phylo

import hyptree
from hyptree import DataWarning, Figure
from reading import ZOO, picture, sketch, values

NEWICK = "((a:1.5,b:2.5)95:0.5,(c:1.25,(d:4.5,e:0.5)60:1.5)70:0.25);"
PARSERS = {
    "biopython": lambda text: Phylo.read(io.StringIO(text), "newick"),
    "dendropy": lambda text: dendropy.Tree.get(data=text, schema="newick"),
    "ete3": lambda text, **options: pytest.importorskip("ete3").Tree(text, **options),
    "ete4": lambda text, **options: pytest.importorskip("ete4").Tree(text, **options),
    "scikit-bio": lambda text: skbio.TreeNode.read([text]),
}
DEPTH = 100_000


@dataclass
class Part:
    name: str
    parts: list = field(default_factory=list)
    mass: float | None = None
    _secret: str = "private"


def parts(part):
    return part.parts


@pytest.mark.parametrize(
    "data",
    [
        ZOO,
        map(Path, ZOO),
        np.array(ZOO),
        pd.Series(ZOO),
        [path.split("/") for path in ZOO],
        {"zoo": {"birds": ("owl", "emu"), "fish": {"eel"}}},
        {"zoo": {"birds": {"owl": None, "emu": {}}, "fish": np.array(["eel"])}},
        {
            "name": "zoo",
            "children": [
                {"name": "birds", "children": ["owl", "emu"]},
                {"name": "fish", "children": ["eel"]},
            ],
        },
        [{"path": path} for path in ZOO],
        Counter(ZOO),
        Counter(tuple(path.split("/")) for path in ZOO),
        pd.Series([3, 2, 1], index=ZOO),
        io.StringIO("((owl,emu)birds,(eel)fish)zoo;"),
    ],
)
def test_dicts_and_lists_of_every_shape_give_one_tree(data):
    assert sketch(Figure(data)) == "zoo(birds(owl,emu),fish(eel))"


def test_tuples_are_paths_unless_they_lead_on():
    assert sketch(Figure([("a", "b/c"), ("a", "d", "e"), ("f",)])) == "a(b/c,d(e)),f"
    assert sketch(Figure([(2020, "May"), (2021, "May")])) == "2020(May),2021(May)"
    with pytest.warns(DataWarning, match="read as edges"):
        assert sketch(Figure([("a", "b"), ("b", "c")])) == "a(b(c))"
    assert sketch(Figure([("a", "b"), ("b", "c")], levels=["level 1", "level 2"])) == "a(b),b(c)"


def test_a_fault_in_nested_data_is_named_by_its_keys():
    rows = {"rows": [{"id": 1, "parent": 2}, {"id": 2, "parent": 1}]}
    with pytest.raises(ValueError, match=r"^data\['rows'\]\[0\]: the parents form a cycle"):
        Figure(rows)
    loop = {"a": {"b": []}}
    loop["a"]["b"].append(loop)
    with pytest.raises(ValueError, match=r"^data\['a'\]\['b'\]\[0\]: it holds itself"):
        Figure(loop)


def test_nothing_recurses():
    nested, path = {"name": "bottom"}, [f"n{step}" for step in range(DEPTH)]
    for name in path:
        nested = {"name": name, "children": [nested]}
    for figure in (
        Figure(nested),
        Figure([[*path, "bottom"]]),
        Figure(0, children=lambda number: [number + 1] * (number < DEPTH)),
        Figure(nx.path_graph(DEPTH + 1, nx.DiGraph)),
    ):
        nodes = figure.to_polars()
        assert (len(nodes), nodes["parent"].n_unique()) == (DEPTH + 1, DEPTH + 1)


def test_an_object_gives_its_name_and_its_public_fields():
    spoke = Part("spoke", mass=0.5)
    bike = Part("bike", [Part("front", [spoke]), Part("rear", [spoke], 2.5)])
    figure = Figure(bike, children=parts)
    assert sketch(figure) == "bike(front(spoke),rear(spoke))"
    assert list(figure.to_pandas()) == ["id", "parent", "name", "mass"]
    assert values(figure, "mass") == {"rear": 2.5, "spoke": 0.5}
    assert sketch(Figure(bike, children=parts, label=lambda it: it.name[0])) == "b(f(s),r(s))"


def test_a_cycle_of_objects_is_a_link():
    hen = Part("hen", [Part("egg")])
    hen.parts[0].parts.append(hen)
    figure = Figure(hen, children=parts, links="all")
    assert (sketch(figure), picture(figure)["links"]) == ("hen(egg)", [{"from": 1, "to": 0}])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
def test_a_graph_is_drawn_as_its_graphml_is(kind):
    graph = kind(nx.les_miserables_graph())
    nx.set_node_attributes(graph, nx.pagerank(graph), "rank")
    nx.write_graphml(graph, "all.graphml")
    options = {"spanning": "heaviest", "color_by": "rank", "links": "all"}
    assert Figure(graph, **options).to_svg() == Figure("all.graphml", **options).to_svg()


def test_the_nodes_of_a_graph_may_be_anything():
    graph = nx.DiGraph([((0, 0), 1), ((0, 0), "1"), (1, frozenset())])
    graph.nodes[1]["label"] = "one"
    assert sketch(Figure(graph)) == "(0, 0)(one(frozenset()),1)"
    graph.add_edge(1, 2, weight="heavy")
    with pytest.raises(ValueError, match="from 1 to 2 has the weight 'heavy'"):
        Figure(graph)


@pytest.mark.parametrize("parser", PARSERS)
def test_a_phylogeny_is_drawn_as_its_newick_is(parser):
    Path("all.nwk").write_text(NEWICK)
    tree, options = PARSERS[parser](NEWICK), {"lengths": "length", "support": True, "outgroup": "d"}
    assert Figure(tree, **options).to_svg() == Figure("all.nwk", **options).to_svg()
    assert hyptree.diff(tree, "all.nwk").robinson_foulds == 0
    assert list(Figure(PARSERS[parser]("((a,b),c);")).to_pandas()) == ["id", "parent", "name"]


@pytest.mark.parametrize("parser", ["biopython", "dendropy", "ete3", "ete4"])
def test_annotations_become_columns(parser):
    tree = PARSERS[parser]("(a:1[&&NHX:host=bat],b:2[&&NHX:host=pig]);")
    assert values(Figure(tree), "host") == {"a": "bat", "b": "pig"}


def test_what_is_not_known_is_refused():
    with pytest.raises(TypeError, match=r"Part.*`children`"):
        Figure(Part("bike"))
    for unclear in ([-1, 0, 0], (("a", "b"), ("c", ("d", "e"))), [["a"], "b"]):
        with pytest.raises(ValueError, match="only paths, or only dicts"):
            Figure(unclear)
    with pytest.raises(FileNotFoundError, match=r"gone\.nwk"):
        Figure("gone.nwk")
