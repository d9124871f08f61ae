"""What a figure holds and shows, in forms that are easy to compare."""

import json
import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
SAMPLES = PACKAGE.parent / "examples" / "data"
ZOO = ["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"]


def sketch(figure):
    """A small tree as `root(child,child)`."""
    rows = figure.to_polars().rows(named=True)

    def below(parent):
        family = [row for row in rows if row["parent"] == parent]
        texts = [(row["name"] or "", below(row["id"])) for row in family]
        return ",".join(f"{name}({rest})" if rest else name for name, rest in texts)

    return below(None)


def values(figure, column):
    """The values that there are, by the names of their nodes."""
    return dict(figure.to_polars().select("name", column).drop_nulls().rows())


def picture(figure):
    figure.save("picture.json")
    return json.loads(Path("picture.json").read_text())


def command(*arguments, **options):
    """Runs the script that the wheel has installed."""
    script = Path(sys.executable).with_name("hyptree")
    options = {"check": True, "capture_output": True, "text": True} | options
    return subprocess.run([script, *arguments], **options)


def python(code):
    """The output of another process."""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stderr
    return run.stdout.strip()
