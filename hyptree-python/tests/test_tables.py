from datetime import date, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from hyptree import DataWarning, Figure
from reading import command, picture, python, sketch, values

KINDS = {
    "pandas": pd.DataFrame,
    "objects": lambda columns: pd.DataFrame(columns, dtype=object),
    "nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "pandas on arrow": lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "polars": pl.DataFrame,
    "arrow": pa.table,
    "batches": lambda columns: pa.table(columns).to_reader(max_chunksize=2),
}
PATHS = ["x/a", "x/b", "x/c"]
OSLO = ZoneInfo("Europe/Oslo")


@pytest.fixture(params=KINDS)
def table(request):
    return KINDS[request.param]


def test_levels_paths_and_parents_give_one_tree(table):
    by_levels = table({"top": ["x", "x", "x"], "then": ["a", "a", "d"], "last": ["b", "c", None]})
    by_path = table({"where": ["x/a/b", "x/a/c", "x/d"]})
    by_parent = table({"no": [5, 1, 2, 3, 4], "up": [1, None, 1, 5, 5], "name": list("axdbc")})
    assert sketch(Figure(by_levels, levels=["top", "then", "last"])) == "x(a(b,c),d)"
    assert sketch(Figure(by_path, path="where")) == "x(a(b,c),d)"
    assert sketch(Figure(by_parent, id="no", parent="up")) == "x(a(b,c),d)"


@pytest.mark.parametrize(
    ("given", "kind", "back"),
    [
        (["1.5", "2.25", None], "category", None),
        (["007", "NA", "EU"], "category", None),
        (["2020-01-01", "2021-06-30", None], "category", None),
        ([True, None, False], "category", None),
        ([0.1 + 0.2, 1e-300, None], "number", None),
        ([1.234, 5.678, 9.012], "number", None),
        ([2**62 + 1, -7, 1000], "number", None),
        ([Decimal("1.10"), Decimal("1.25"), None], "number", [1.1, 1.25]),
        ([timedelta(minutes=2), timedelta(milliseconds=1), None], "number", [120.0, 0.001]),
        ([datetime(2020, 1, 1, 9, 30, 15, 250_001), datetime(1969, 1, 1), None], "date", None),
        (
            [date(2020, 1, 1), date(2021, 2, 3), None],
            "date",
            [datetime(2020, 1, 1), datetime(2021, 2, 3)],
        ),
        (
            [datetime(2020, 1, 1, 0, 30, tzinfo=OSLO), datetime(2020, 7, 1, tzinfo=OSLO), None],
            "date",
            [datetime(2020, 1, 1, 0, 30), datetime(2020, 7, 1)],
        ),
    ],
)
def test_a_column_keeps_its_type_and_its_values(table, given, kind, back):
    figure = Figure(table({"path": PATHS, "it": given}), color_by="it")
    assert picture(figure)["legends"][0]["kind"] == kind
    expected = back or [value for value in given if value is not None]
    found = list(values(figure, "it").values())
    assert (found, list(map(type, found))) == (expected, list(map(type, expected)))


@pytest.mark.parametrize(
    "column",
    [
        pd.Categorical([1.5, 20.5, 300.5]),
        pl.Series(["1.5", "20.5", "300.5"], dtype=pl.Categorical),
        pa.array([1.5, 20.5, 300.5]).dictionary_encode(),
    ],
)
def test_a_categorical_type_holds_categories(column):
    legend = picture(Figure(PATHS, metadata=column))["legends"][0]
    assert [row["text"] for row in legend["values"]] == ["1.5", "20.5", "300.5"]


@pytest.mark.parametrize("kind", ["f2", "f4", ">f8", "i1", "u8", ">i4"])
def test_every_width_of_number_is_read(kind):
    column = np.ma.array(np.array([3, 0, 5, 0, 100], kind)[::2], mask=[0, 1, 0])
    assert values(Figure(PATHS, metadata=column), "value") == {"a": 3, "c": 100}


def test_single_precision_gains_no_digits():
    frame = pd.DataFrame({"path": PATHS, "it": np.float32([0.1, 0.7, np.nan])})
    assert values(Figure(frame), "it") == {"a": 0.1, "b": 0.7}


def test_a_frame_gives_the_picture_that_the_command_draws_of_its_csv(table):
    random = np.random.default_rng(1996)
    columns = {name: [f"{name}{it}" for it in random.integers(0, 9, 2000)] for name in "abc"}
    columns["sales"] = random.lognormal(size=2000).tolist()
    pl.DataFrame(columns).write_csv("all.csv")
    drawn = command("render", "all.csv", "--levels=a,b,c", "--weight=sales", "--color-by=sales")
    figure = Figure(table(columns), levels=list("abc"), weight="sales", color_by="sales")
    assert figure.to_svg() == drawn.stdout


def test_pandas_needs_no_pyarrow():
    code = """
import sys
sys.modules["pyarrow"] = None
import hyptree, pandas as pd
frame = pd.DataFrame({"id": ["a", "b"], "parent": [None, "a"], "on": pd.Timestamp("2020-01-02")})
back = hyptree.Figure(frame.assign(kind=pd.Categorical(["x", None]))).to_pandas()
print(back.parent[1], back.on[0].day, back.kind[0])
"""
    assert python(code) == "a 2 x"


def test_an_index_may_hold_the_levels_or_the_ids():
    frame = pd.DataFrame({"year": [2020, 2020, 2021], "month": [1, 2, 1], "n": [1.0, 2.0, 4.0]})
    assert sketch(Figure(frame.groupby(["year", "month"]).n.sum())) == "2020(1,2),2021(1)"
    staff = pd.DataFrame({"parent": [None, "ann", "ann"]}, index=["ann", "bo", "cy"])
    assert sketch(Figure(staff)) == "ann(bo,cy)"
    assert sketch(Figure(pd.DataFrame({"parent": [None, 0, 1]}), id="index")) == "0(1(2))"
    assert "index" not in Figure(pd.DataFrame({"path": PATHS}).iloc[[2, 0]]).to_pandas()


def test_a_column_of_lists_holds_paths(table):
    assert sketch(Figure(table({"path": [["x", "a"], ["x", "b", "c"]]}))) == "x(a,b(c))"


def test_faults_name_the_row(table):
    with pytest.raises(ValueError, match=r"^data, row 1: the parents form a cycle"):
        Figure(table({"id": [1, 2, 3], "parent": [None, 3, 2]}))
    with pytest.warns(DataWarning, match="^row 2: this row is read as a total") as caught:
        Figure(table({"path": ["x/a", "x/b", "Total"], "n": [1, 2, 3]}))
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="no rows"):
        Figure(table({"path": []}))


def test_a_frame_that_comes_back_gives_the_same_figure():
    first = Figure(pd.DataFrame({"path": PATHS, "it": [0.5, 1.5, 9.0]}), color_by="it")
    for frame in (first.to_pandas(), first.to_polars()):
        assert Figure(frame, color_by="it").to_svg() == first.to_svg()
