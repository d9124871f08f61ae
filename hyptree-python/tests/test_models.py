from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from scipy.cluster import hierarchy
from sklearn.cluster import AgglomerativeClustering
from sklearn.datasets import load_iris
from sklearn.ensemble import RandomForestClassifier
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

import hyptree
from hyptree import Figure
from reading import picture, sketch, values

POINTS = np.random.default_rng(1996).normal(size=(60, 3))
MERGES = hierarchy.linkage(POINTS, "ward")


def test_a_linkage_has_the_clusters_and_the_heights_that_scipy_finds():
    nodes = Figure(MERGES).to_pandas().set_index("id")
    for cluster in hierarchy.to_tree(MERGES, rd=True)[1]:
        assert nodes.height[cluster.id] == pytest.approx(cluster.dist)
        for child in filter(None, (cluster.left, cluster.right)):
            assert nodes.parent[child.id] == cluster.id


def test_leaves_keep_the_order_of_the_dendrogram():
    ordered = hierarchy.optimal_leaf_ordering(MERGES, POINTS)
    leaves = Figure(ordered).to_pandas().dropna(subset="name").id
    assert list(leaves) == list(hierarchy.leaves_list(ordered))


def test_a_single_linkage_of_depth_100000_is_drawn_at_its_bottom():
    count = 100_001
    steps = np.arange(count - 1)
    chain = np.column_stack([steps + 1, np.r_[0, count + steps[:-1]], steps + 1.0, steps + 2])
    assert hierarchy.is_valid_linkage(chain)
    assert ">0</text>" in Figure(chain, focus=0).to_svg()


def test_a_clustering_is_its_linkage_with_its_clusters():
    model = AgglomerativeClustering(4, compute_distances=True).fit(POINTS)
    found, expected = (Figure(it).to_pandas().sort_values("id") for it in (model, MERGES))
    pd.testing.assert_frame_equal(found.drop(columns="cluster"), expected)
    assert list(found.cluster[:60]) == list(model.labels_)
    assert "height" not in Figure(AgglomerativeClustering().fit(POINTS)).to_pandas()


def test_clusterings_are_compared_by_their_tips():
    models = [AgglomerativeClustering(linkage=it).fit(POINTS) for it in ("ward", "single")]
    found = hyptree.diff(*models)
    assert (found.matched_by, picture(found.figure)["legends"][0]["columns"]) == (
        "tips",
        ["agreement"],
    )


def test_two_observations_are_enough():
    assert sketch(Figure(hierarchy.linkage([[0], [1]]), labels=["a", "b"])) == "(a,b)"


def test_each_leaf_of_a_decision_tree_is_reached_by_the_samples_that_pass_its_tests():
    iris = load_iris(as_frame=True)
    model = DecisionTreeClassifier(random_state=0).fit(iris.data, iris.target)
    nodes = Figure(model, class_names=iris.target_names).to_pandas().set_index("id")
    for leaf in set(model.apply(iris.data)):
        samples, node = iris.data, leaf
        while node != 0:
            feature, sign, _ = nodes.name[node].split(" → ")[0].rsplit(" ", 2)
            is_low = samples[feature].astype("f4") <= nodes.threshold[node]
            samples, node = samples[is_low == (sign == "≤")], nodes.parent[node]
        assert len(samples) == nodes.samples[leaf]
        assert set(iris.target_names[model.predict(samples)]) == {nodes["class"][leaf]}
        assert nodes.name[leaf].endswith(f" → {nodes['class'][leaf]}")


@pytest.mark.filterwarnings("error")
def test_a_small_decision_tree_shows_every_threshold_and_prediction_whole():
    iris = load_iris(as_frame=True)
    model = DecisionTreeClassifier(random_state=0).fit(iris.data, iris.target)
    figure = Figure(model, class_names=iris.target_names)
    figure.save("model.svg")
    texts = ElementTree.parse("model.svg").iterfind(".//{*}text")
    assert {"".join(it.itertext()) for it in texts} >= set(figure.to_pandas().name)
    Figure(model, layout="cct").save("cylinders.svg")
    Figure(figure, layout="cct").save("cylinders.svg")


def test_a_regression_has_a_value_for_each_output():
    model = DecisionTreeRegressor().fit([[2019], [2020]], [[1, 10], [3, 30]])
    figure = Figure(model, feature_names=["year"])
    assert sketch(figure) == "all(year ≤ 2019.5 → 1, 10,year > 2019.5 → 3, 30)"
    assert values(figure, "value 2")["all"] == 20


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        (POINTS, {}, "a linkage matrix has 4 columns"),
        (MERGES[:-1], {}, "row 57: .* cut off"),
        (np.ones((5, 4)) / 2, {}, "row 0: "),
        (MERGES, {"labels": ["a"]}, "labels.*1 values.*60 leaves"),
        (DecisionTreeClassifier(), {}, "fitted"),
        (RandomForestClassifier(2).fit([[0], [1]], [0, 1]), {}, "estimators_"),
        (DecisionTreeClassifier().fit([[0], [1]], [0, 1]), {"class_names": "abc"}, "`class_names`"),
        (MERGES, {"feature_names": ["a"]}, "`feature_names`"),
    ],
)
def test_what_is_no_tree_is_refused(data, keywords, message):
    with pytest.raises(ValueError, match=message):
        Figure(data, **keywords)
