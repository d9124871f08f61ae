"""The widget in a real JupyterLab, driven in Chromium."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect, sync_playwright

from reading import PACKAGE

CHROMIUM = shutil.which(os.environ.get("CHROMIUM", "chromium"))
#: Seconds, for a machine that is busy with other checks.
PATIENCE = 60
# JupyterLab asks the network for news and extensions unless it is told not to.
SETTINGS = [
    "--no-browser",
    "--allow-root",
    "--expose-app-in-browser",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
KERNEL = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="it needs Chromium")
expect.set_options(timeout=1000 * PATIENCE)


def eventually(find):
    end = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < end
        time.sleep(0.05)
    return found


class Lab:
    def __init__(self, page, folder, address):
        self.page, self.folder, self.address = page, folder, address
        self.tree = page.locator("hyp-tree:visible")

    def open(self, name):
        self.page.goto(self.address.format(name))
        self.page.wait_for_function(f"window.jupyterapp && {KERNEL}?.status === 'idle'")

    def run(self, name, *cells):
        """Makes a notebook, and runs it."""
        notebook = nbformat.read(PACKAGE / "examples" / "digits.ipynb", 4)
        notebook.cells = [nbformat.v4.new_code_cell(it) for it in cells] or notebook.cells
        nbformat.write(notebook, self.folder / name)
        self.open(name)
        self.command("notebook:run-all-cells")
        expect(self.page.locator(".jp-RenderedText[data-mime-type$='error']")).to_have_count(0)
        self.page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(0)")
        self.tree.scroll_into_view_if_needed()
        self.tree.evaluate("(tree) => tree.ready")

    def command(self, name):
        self.page.evaluate("async (name) => void (await jupyterapp.commands.execute(name))", name)

    def ask(self, expression, after=""):
        """The value of an expression in the kernel."""
        request = {"code": after, "user_expressions": {"it": expression}, "silent": True}
        script = f"async (it) => (await {KERNEL}.requestExecute(it).done).content"
        reply = self.page.evaluate(script, request)
        return eval(reply["user_expressions"]["it"]["data"]["text/plain"])

    def click(self, name):
        picture, box = self.tree.evaluate("(tree) => tree.picture()"), self.tree.bounding_box()
        node = next(it for it in picture["nodes"] if name in (it["name"], it["id"]))
        self.page.mouse.click(box["x"] + node["x"], box["y"] + node["y"])


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    places = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    variables = os.environ | dict.fromkeys(places, str(folder / ".own")) | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", *SETTINGS]
    with (
        subprocess.Popen(command, cwd=folder, env=variables) as server,
        sync_playwright() as driver,
    ):
        try:
            notes = eventually(
                lambda: [
                    it.read_text() for it in folder.glob(".own/jpserver*.json") if it.stat().st_size
                ]
            )
            origin, outside = json.loads(notes[0])["url"], []
            browser = driver.chromium.launch(executable_path=CHROMIUM)
            page = browser.new_page(viewport={"width": 1300, "height": 1400})
            page.set_default_timeout(1000 * PATIENCE)
            page.on("dialog", lambda dialog: dialog.accept())
            page.route(
                re.compile(r"^https?://(?!127\.0\.0\.1)"),
                lambda it: (outside.append(it.request.url), it.abort()),
            )
            yield Lab(page, folder, f"{origin}lab/tree/{{}}?reset&token={token}")
            assert not outside
        finally:
            server.terminate()


ZOO = """import hyptree
view = hyptree.show(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel", "zoo/fish/cod"])
view"""


def test_the_focus_goes_both_ways(lab):
    lab.run("focus.ipynb", ZOO)
    expect(lab.page.get_by_alt_text("The tree")).to_be_hidden()
    lab.click("birds")
    eventually(lambda: lab.ask("view.focus") == "birds")
    assert lab.ask("view.selection") == ["zoo/birds/owl", "zoo/birds/emu"]

    def distance_of_eel():
        picture = lab.tree.evaluate("(tree) => tree.picture()")
        eel = next(it for it in picture["nodes"] if it["name"] == "eel")
        return abs(eel["x"] - picture["width"] / 2) + abs(eel["y"] - picture["height"] / 2)

    assert distance_of_eel() > 100
    lab.ask("0", after="view.focus = 'eel'")
    eventually(lambda: distance_of_eel() < 10)
    assert lab.ask("view.focus") == "eel"


def test_the_selection_goes_both_ways_and_typing_is_no_shortcut(lab):
    lab.run("selection.ipynb", ZOO)
    for _ in range(2):
        lab.ask("0", after="view.selection = ['owl', 'eel']")
        eventually(lambda: lab.tree.evaluate("(tree) => [...tree.marked]") == [3, 5])
        lab.tree.get_by_role("combobox").press_sequentially("bird")
        eventually(lambda: lab.ask("view.rows.tolist()") == [0, 1])
    lab.page.keyboard.press("Escape")
    eventually(lambda: len(lab.ask("view.selection")) == 4)
    lab.page.keyboard.type("addx")
    assert lab.page.evaluate("jupyterapp.shell.currentWidget.content.widgets.length") == 1
    expect(lab.tree).to_have_count(1)


def test_a_million_nodes_show(lab):
    code = """import hyptree, numpy as np, polars as pl
ids = np.arange(1_000_000)
parents = (ids * np.random.default_rng(1996).random(len(ids))).astype(int)
view = hyptree.show(pl.DataFrame({"id": ids, "parent": parents}))
view"""
    lab.run("million.ipynb", code)
    assert len(lab.tree.evaluate("(tree) => tree.picture()")["nodes"]) > 500
    lab.ask("0", after="view.focus = 999_999")
    eventually(lambda: lab.tree.evaluate("(tree) => tree.focused.name") == "999999")


def test_the_example_runs_and_still_shows_its_picture_without_a_kernel(lab):
    lab.run("digits.ipynb")
    eventually(lambda: lab.tree.evaluate("(tree) => tree.marked.length") == 5)
    lab.command("docmanager:save")
    saved = nbformat.read(lab.folder / "digits.ipynb", 4)
    assert not [it for cell in saved.cells for it in cell.get("outputs", []) if "data" not in it]
    assert 'alt="The tree"' in HTMLExporter().from_notebook_node(saved)[0]

    shutil.copy(lab.folder / "digits.ipynb", lab.folder / "copy.ipynb")
    lab.open("copy.ipynb")
    still = lab.page.get_by_alt_text("The tree")
    expect(still).to_be_visible()
    assert still.evaluate("(image) => image.naturalWidth") > 500
