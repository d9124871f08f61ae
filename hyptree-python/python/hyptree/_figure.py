"""A tree and how to draw it."""

from __future__ import annotations

import base64
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from . import _frames, _native
from ._keywords import several, text
from ._messages import naming
from ._reading import read
from .options import Keywords

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    import polars as pl
    from numpy.typing import NDArray

#: A notebook's picture has pixels for a dense screen, up to so many on its longer side.
_DENSITY = 2.0
_MOST_PIXELS = 3_000


class Figure:
    """A hierarchy, and how to draw it.

    `data` is a file or a folder, a table, a clustering, a decision tree, a graph, nested dicts, a
    list of paths, a phylogeny, or any object with a function as `children`. It may also be another
    figure, whose options the keywords change.

    The keywords are the flags of `hyptree render`, with `_` for `-`; `hyptree.options` lists them.
    Bad data or a bad option raises `ValueError` at once.
    """

    def __init__(self, data: object, /, **keywords: Unpack[Keywords]) -> None:
        self._undrawn = read(data, keywords)
        with self._undrawn.messenger.errors():
            self._picture = self._undrawn.figure.draw()
        self._undrawn.messenger.warn(self._picture.warnings)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes .svg, .png, .pdf, a web page as .html, or what the picture shows as .json.

        It leaves the other endings of `export` to that. A file is replaced only by a whole one.
        """
        ending = Path(path).suffix.lower().removeprefix(".")
        is_export = ending != "json" and ending in _native.Figure.export_endings()
        self._write(self._undrawn.figure.export if is_export else self._picture.save, path)

    def export(self, path: str | os.PathLike[str]) -> None:
        """Writes the tree, after any join and cut, as .nwk, .csv, .tsv, .json, .dot or .txt."""
        self._write(self._undrawn.figure.export, path)

    def animate(
        self,
        path: str | os.PathLike[str],
        to: str | int | Iterable[str | int] = (),
        *,
        turntable: bool = False,
        fps: int = 25,
        pause: float = 1.0,
    ) -> None:
        """Films a tour `to` some nodes, as .gif, .png, .svg or .jsonl.

        It rests at each for the seconds of `pause`. `turntable` adds a full turn of the ball.
        """
        with naming("`to`"):
            stops = [text(node) for node in several(to)]
        if not isinstance(fps, int) or not 0 <= fps < 2**32:
            raise ValueError(f"`fps`: it must be a whole number of frames, and not {fps!r}")
        self._write(lambda it: self._undrawn.figure.film(it, stops, turntable, fps, pause), path)

    def save_view(self, path: str | os.PathLike[str]) -> None:
        """Writes the options and the focus as JSON, for the keyword `view` or the flag `--view`."""
        self._undrawn.figure.save_view(os.path.expanduser(path))

    def to_svg(self) -> str:
        """The picture as an SVG document."""
        return self._picture.to_svg()

    def to_pandas(self) -> pd.DataFrame:
        """The tree after any join and cut, depth first: `id`, `parent`, `name` and the columns."""
        return _frames.to_pandas(self._undrawn.figure.columns())

    def to_polars(self) -> pl.DataFrame:
        """As `to_pandas`, for Polars."""
        return _frames.to_polars(self._undrawn.figure.columns())

    def positions(self) -> NDArray[np.float64]:
        """The point in the unit disk, or in the ball, of each row of `to_pandas`."""
        import numpy as np

        axes, coordinates = self._picture.positions()
        return np.frombuffer(coordinates, np.float64).reshape(-1, axes).copy()

    def __repr__(self) -> str:
        return f"<hyptree.Figure of {self._undrawn.figure.node_count:,} nodes>"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        width, height = self._picture.size
        png = self._picture.to_png(min(_DENSITY, _MOST_PIXELS / max(width, height)))
        size = {"width": round(width), "height": round(height)}
        return {"image/png": base64.b64encode(png).decode()}, {"image/png": size}

    def _write(self, write: Callable[[str], list[str]], path: str | os.PathLike[str]) -> None:
        with self._undrawn.messenger.errors():
            warnings = write(os.path.expanduser(path))
        self._undrawn.messenger.warn(warnings)
