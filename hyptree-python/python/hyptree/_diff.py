"""How two trees differ."""

from __future__ import annotations

import os
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Unpack

from . import _frames, _native
from ._figure import Figure
from ._messages import Messenger
from ._reading import Undrawn, read
from .options import Keywords

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl


class Diff:
    """How two trees differ. `diff` makes it, and `print` gives a short report."""

    #: `id`, `path` or `tips`.
    matched_by: str
    #: How many nodes have each kind of change.
    added: int
    removed: int
    moved: int
    renamed: int
    changed: int
    #: How many splits only one has, if they were matched by tips.
    robinson_foulds: int | None

    def __init__(self, compared: _native.Diff, messenger: Messenger) -> None:
        self._compared = compared
        self._undrawn = Undrawn(compared.figure, messenger)
        self.matched_by, self.robinson_foulds = compared.matched_by, compared.robinson_foulds
        vars(self).update(compared.counts)

    @cached_property
    def figure(self) -> Figure:
        """Both trees as one, with the changes marked."""
        return Figure(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Saves the `figure`."""
        self.figure.save(path)

    def to_pandas(self) -> pd.DataFrame:
        """A row for each node that has a change: its `name`, `path`, `id`, `change` and more."""
        return _frames.to_pandas(self._compared.columns())

    def to_polars(self) -> pl.DataFrame:
        """As `to_pandas`, for Polars."""
        return _frames.to_polars(self._compared.columns())

    def __repr__(self) -> str:
        return self._compared.report().rstrip()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self.figure._repr_mimebundle_()


def diff(
    old: object,
    new: object,
    /,
    *,
    match: Literal["id", "path", "tips"] | None = None,
    **keywords: Unpack[Keywords],
) -> Diff:
    """Compares two figures, or two of anything that `Figure` takes. The keywords apply to both.

    By default phylogenies are matched by their tips, and other trees by their ids if those are
    stable, or else by their paths.
    """
    before, after = (read(data, keywords, is_compared=True) for data in (old, new))
    messenger = Messenger(after.messenger.spellings)
    with messenger.errors():
        compared = _native.Diff(before.figure, after.figure, None if match is None else str(match))
    messenger.warn(compared.warnings)
    return Diff(compared, messenger)
