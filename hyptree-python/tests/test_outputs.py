import base64
import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import hyptree
from hyptree import DataWarning, Figure
from reading import SAMPLES, ZOO, command

ANIMALS = SAMPLES / "animals.nwk"
PICTURES = ["svg", "png", "pdf", "html", "json"]
DAYS = SAMPLES / "monday.du", SAMPLES / "friday.du"


@pytest.mark.parametrize("ending", [*PICTURES, "nwk", "csv", "tsv", "dot", "txt"])
def test_each_file_is_the_one_that_the_command_writes(ending):
    verb = "render" if ending in PICTURES else "export"
    command(verb, ANIMALS, "--subtree=Mammals", "-o", f"theirs.{ending}")
    Figure(ANIMALS, subtree="Mammals").save(f"ours.{ending}")
    assert Path(f"ours.{ending}").read_bytes() == Path(f"theirs.{ending}").read_bytes()


def test_a_film_is_the_one_that_the_command_writes():
    command("animate", ANIMALS, "--to", "Mammals", "--fps=3", "--size=200", "-o", "theirs.gif")
    Figure(ANIMALS, size=200).animate("ours.gif", "Mammals", fps=3)
    assert Path("ours.gif").read_bytes() == Path("theirs.gif").read_bytes()
    with pytest.raises(ValueError, match="`turntable`"):
        Figure(ZOO).animate("ours.gif", turntable=True)


@pytest.mark.parametrize("layout", ["wedge", "h3"])
def test_positions_are_those_of_the_rows(layout):
    lines = command("layout", ANIMALS, "--layout", layout).stdout.splitlines()
    expected = {node["name"]: node["pos"] for node in map(json.loads, lines)}
    figure = Figure(ANIMALS, layout=layout)
    np.testing.assert_array_equal(
        figure.positions(), [expected[it] for it in figure.to_pandas().name]
    )


def test_what_is_put_away_has_no_row_and_no_position():
    figure = Figure(ZOO, metadata={"n": [1.5, 2, 4]}, weight="n", collapse="birds")
    assert figure.to_polars()["name", "n"].rows()[1:] == [
        ("birds", 3.5),
        ("fish", None),
        ("eel", 4),
    ]
    assert figure.positions().shape == (4, 2)
    with pytest.raises(ValueError, match="cct"):
        Figure(ZOO, layout="cct").positions()


def test_a_file_that_cannot_be_written_is_an_error_of_the_system():
    with pytest.raises(FileNotFoundError, match="gone"):
        Figure(ZOO).save("gone/zoo.svg")
    with pytest.raises(ValueError, match=r"must end in \.svg"):
        Figure(ZOO).save("zoo.jpg")
    assert not list(Path().iterdir())


def test_a_page_tells_once_what_it_leaves_out():
    figure = Figure(ZOO, metadata={"wage": [1.5, 2, 3]})
    with pytest.warns(DataWarning, match='leaves out.*"wage"'):
        figure.save("zoo.html")
    figure.save("zoo.html")


def test_a_notebook_gets_a_picture():
    data, metadata = Figure(ZOO, size=(300, 200))._repr_mimebundle_()
    assert Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).size == (600, 400)
    assert metadata["image/png"]["width"] == 300


def test_a_comparison_is_that_of_the_command():
    report = json.loads(command("diff", *DAYS, "--json", "-o", "theirs.svg").stdout)
    found = hyptree.diff(*DAYS)
    for name in ("matched_by", "added", "removed", "moved", "renamed", "changed"):
        assert getattr(found, name) == report[name]
    columns = ["name", "path", "change", "growth"]
    expected = pd.DataFrame(report["changes"])[columns]
    pd.testing.assert_frame_equal(found.to_pandas()[columns], expected, check_dtype=False)
    assert f"{found}\n" == command("diff", *DAYS).stdout
    assert found.figure.to_svg() == Path("theirs.svg").read_text()


def test_frames_are_compared_by_their_ids():
    old = pd.DataFrame({"id": [11, 12, 13, 14], "parent": [None, 11, 11, 12], "name": list("abcd")})
    new = old.assign(parent=[None, 11, 11, 13])
    changes = hyptree.diff(Figure(old), new, match="id", keep="change=moved").to_polars()
    assert changes["id", "change", "old_parent"].rows() == [(14, "moved", "a/b")]
    assert hyptree.diff(old, old).to_pandas().empty
    with pytest.raises(ValueError, match="`match`"):
        hyptree.diff(old, new, match="name")


def test_the_command_has_its_exit_statuses_and_no_window():
    assert command("--version").stdout == f"hyptree {hyptree.__version__}\n"
    assert command("info", "gone.nwk", check=False).returncode == 1
    refusal = command("view", ANIMALS, check=False)
    assert (refusal.returncode, "hyptree render" in refusal.stderr) == (2, True)
    assert "<svg" in command("render", "-", input="(a,b);").stdout
