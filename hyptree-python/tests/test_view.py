"""The widget's half in the kernel. `set_state` stands in for the browser."""

import gzip
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.cluster import hierarchy

import hyptree
from hyptree import show
from reading import ZOO, picture

STAFF = pd.DataFrame(
    {
        "id": [40, 10, 30, 20],
        "parent": [20, None, 10, 10],
        "name": ["zuzu", "ann", "cy", "bo"],
        "team": ["red", "red", "blue", "blue"],
        "wage": [51234.5, 2.5, 3.5, 4.5],
    }
)
MONTHS = pd.DataFrame(
    {"year": [2020, 2021, 2020, 2021, 2021], "month": ["May", "May", "June", "June", "May"]}
)


def indexes(*nodes):
    return np.array(nodes, "<u4").tobytes()


def test_a_click_sets_the_focus_and_selects_its_clade():
    view, heard = show(STAFF), []
    assert (view.focus, view.selection) == (10, [10, 30, 20, 40])
    view.observe(
        lambda change: heard.append((change.name, view.focus, view.selection)),
        ["focus", "selection"],
    )
    view.set_state({"_focus_index": 2})
    assert heard == [("focus", 20, [20, 40]), ("selection", 20, [20, 40])]
    assert list(STAFF.name.iloc[view.rows]) == ["zuzu", "bo"]
    assert picture(view.figure)["focus"] == 2


def test_a_focus_that_is_set_goes_to_the_browser():
    view, heard = show(ZOO), []
    view.observe(lambda change: heard.append((change.new, view.selection)), "focus")
    view.focus = "owl|emu"
    assert (view.get_state()["_focus_index"], view.focus) == (1, "owl|emu")
    assert heard == [("owl|emu", ZOO[:2])]
    for wrong in ("yak", object()):
        with pytest.raises(ValueError, match="`focus`"):
            view.focus = wrong
    assert (view.focus, view.selection) == ("owl|emu", ZOO[:2])
    view.focus = None
    assert (view.focus, view.selection) == ("zoo", ZOO)


def test_a_selection_that_is_set_is_marked_until_the_next_click():
    view = show(STAFF)
    view.selection = STAFF.id[STAFF.team == "blue"]
    assert (view.selection, list(view.rows), view._given) == ([30, 20], [2, 3], indexes(1, 2))
    view.selection = "wage>1000"
    assert view.selection == [40]
    view.focus = 20
    view.selection += [30]
    assert (view.selection, list(view.rows)) == ([30, 20, 40], [0, 2, 3])
    with pytest.raises(ValueError, match="`selection`"):
        view.selection = [30, "nobody"]
    view.set_state({"_focus_index": 1})
    assert (view.selection, view._given) == ([30], b"")


def test_a_search_selects_its_matches_until_it_is_cleared():
    view = show(ZOO, focus="fish")
    view.set_state({"_found": memoryview(indexes(77, 1))})
    assert view.selection == ZOO[:2]
    view.set_state({"_found": memoryview(indexes(78))})
    assert view.selection == ZOO[2:]


def test_every_cluster_selects_the_observations_that_scipy_gives_it():
    merges = hierarchy.linkage(np.random.default_rng(1996).normal(size=(30, 2)), "average")
    names = np.array([f"p{it}" for it in range(30)])
    plain, named = show(merges), show(merges, labels=names, sort="size")
    for cluster in hierarchy.to_tree(merges, rd=True)[1][30:]:
        plain.focus = named.focus = cluster.id
        assert sorted(plain.selection) == list(plain.rows) == sorted(cluster.pre_order())
        assert set(named.selection) == set(names[named.rows]) == set(names[cluster.pre_order()])


def test_rows_are_exact_where_names_repeat_or_the_tree_is_cut():
    view = show(MONTHS, levels=["year", "month"], drop="2021/June", focus=2021)
    assert (view.selection, list(view.rows)) == (["2021/May"], [1, 4])
    view.selection = ["2020/May"]
    assert list(view.rows) == [0]


def test_keys_have_the_type_and_the_spelling_of_the_data():
    assert show(STAFF.astype({"id": str, "parent": "Int64"})).selection == ["10", "30", "20", "40"]
    assert show(nx.DiGraph([(7, 5)])).selection == [7, 5]
    Path("roses.nwk").write_text("((Rosa_alba,Rosa_canina),Zea_mays);")
    table = pd.DataFrame({"tip": ["Rosa_alba", "Rosa_canina", "Zea_mays"], "n": [1, 2, 3]})
    view = show("roses.nwk", metadata=table)
    view.set_state({"_focus_index": 1})
    assert (view.focus, view.selection) == ("Rosa alba|Rosa canina", ["Rosa_alba", "Rosa_canina"])


def test_the_browser_gets_only_what_a_page_would_hold():
    def sent(view):
        view.selection = [40]
        state = view.get_state()
        del state["_esm"]
        return gzip.decompress(state.pop("_packed")) + repr(state).encode()

    held = sent(show(STAFF, color_by="team", collapse="bo"))
    assert b"blue" in held
    assert not any(secret in held for secret in (b"51234", b"wage", b"zuzu"))
    assert b"51234" in sent(show(STAFF, details="wage"))


def test_a_figure_and_a_comparison_can_be_shown():
    assert show(hyptree.Figure(ZOO, focus="fish")).selection == ZOO[2:]
    view = show(hyptree.diff(ZOO, [*ZOO, "zoo/fish/cod"]))
    view.selection = "change=added"
    assert view.selection == ["zoo/fish/cod"]
