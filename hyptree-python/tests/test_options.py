import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hyptree import DataWarning, Figure
from hyptree.options import Keywords
from reading import PACKAGE, SAMPLES, ZOO, command, picture, sketch

TREE, TABLE = SAMPLES / "clinic.nwk", SAMPLES / "clinic.tsv"
SIZES = {"path": ZOO, "size": [1.5, 2.5, 4.0], "diet": ["mice", "seeds", "fish"]}


def test_the_types_are_those_of_the_options_in_rust():
    script = [sys.executable, PACKAGE / "scripts" / "options.py"]
    made = subprocess.run(script, check=True, capture_output=True, encoding="utf-8").stdout
    assert made == (PACKAGE / "python" / "hyptree" / "options.py").read_text(encoding="utf-8")


def test_every_flag_is_a_keyword():
    flags = set(re.findall(r"^ +--([a-z-]+)", command("render", "--help").stdout, re.MULTILINE))
    assert len(flags) > 60
    assert {flag.replace("-", "_") for flag in flags} <= set(Keywords.__annotations__)


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        (
            {"layout": "h3", "rotate": (0, 90, 10), "theme": "dark"},
            "--layout=h3 --rotate=0,90,10 --theme=dark",
        ),
        (
            {"size": (500, 400), "no_bloom": True, "focus": "owl"},
            "--size=500x400 --no-bloom --focus=owl",
        ),
        (
            {"size": "90x90mm", "font_size": "7pt", "bloom": False},
            "--size=90x90mm --font-size=7pt --no-bloom",
        ),
        (
            {"ring": ["diet", "size"], "range": {"size": (0, 10)}},
            "--ring=diet --ring=size --range=size=0,10",
        ),
        ({"rings": "diet", "palette": {"mice": "red"}}, "--ring=diet --palette=mice=red"),
        (
            {"color_by": "size", "type": {"size": "category"}},
            "--color-by=size --type=size=category",
        ),
        (
            {"color_by": "size", "palette_of": {"size": ["red", "blue"]}},
            "--color-by=size --palette-of=size=red,blue",
        ),
        ({"drop": ["owl"], "max_depth": np.int64(1), "weight": None}, "--drop=owl --max-depth=1"),
    ],
)
def test_keywords_draw_as_their_flags_do(keywords, flags):
    pd.DataFrame(SIZES).to_csv("a.csv", index=False)
    assert Figure("a.csv", **keywords).to_svg() == command("render", "a.csv", *flags.split()).stdout


def test_a_text_is_not_parted_at_commas_or_signs():
    figure = Figure(ZOO, metadata={"a,b": [1.5, 2, 3]}, ring="a,b", title_of={"a,b": "x=y, z"})
    assert "x=y, z" in [caption["text"] for caption in picture(figure)["captions"]]


def test_a_set_or_an_array_lists_nodes():
    for nodes in ({"owl", "eel"}, np.array(["owl", "eel"]), [["owl", "eel"]]):
        assert sketch(Figure(ZOO, keep=nodes)) == "zoo(birds(owl),fish(eel))"
    with pytest.raises(ValueError, match="`keep`"):
        Figure(ZOO, keep=set())


@pytest.mark.parametrize("keyword", Keywords.__annotations__)
def test_a_value_of_the_wrong_type_names_its_keyword(keyword):
    with pytest.raises(ValueError, match=f"`{keyword}`"):
        Figure(ZOO, **{keyword: object()})


@pytest.mark.parametrize(
    "keywords",
    [
        *({name: "nope"} for name in ("color_by", "weight", "lengths", "size_by", "ring", "bars")),
        *({name: "nope"} for name in ("sort", "focus", "layout", "size", "font", "view")),
        *({name: "nope"} for name in ("levels", "id", "path", "label", "format", "root")),
        *({name: -5} for name in ("spacing", "leaf_radius", "child_scale", "max_depth", "scale")),
        {"palette_of": {"size": "no colour"}},
        {"type": {"size": "integer"}},
        {"colour_by": "size"},
        {"midpoint": True, "outgroup": "owl"},
        {"ring": "size", "rings": "diet"},
    ],
)
def test_a_bad_value_names_its_keyword(keywords):
    with pytest.raises(ValueError, match=f"`{next(iter(keywords))}`"):
        Figure(pd.DataFrame(SIZES), **keywords)


def test_an_option_that_does_nothing_is_a_warning():
    with pytest.warns(DataWarning, match="`spacing` does nothing in the h3 layout"):
        Figure(ZOO, layout="h3", spacing=0.2)


def test_a_figure_of_a_figure_changes_only_what_is_given():
    first = Figure(TREE, metadata=TABLE, theme="dark")
    both = Figure(TREE, metadata=TABLE, theme="dark", layout="h3")
    assert Figure(first, layout="h3").to_svg() == both.to_svg() != first.to_svg()
    with pytest.raises(ValueError, match="`root`"):
        Figure(first, root="x")


def test_a_saved_view_serves_the_command_and_a_later_figure():
    Path("zoo.txt").write_text("\n".join(ZOO))
    figure = Figure("zoo.txt", focus="fish", layout="h3")
    figure.save_view("view.json")
    assert Figure(ZOO, view="view.json").to_svg() == figure.to_svg()
    assert command("render", "zoo.txt", "--view=view.json").stdout == figure.to_svg()
