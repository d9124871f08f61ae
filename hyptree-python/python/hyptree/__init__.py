"""Puts a huge hierarchy on one screen: detail at the focus, all the rest around it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Unpack

from ._diff import Diff, diff
from ._figure import Figure
from ._messages import DataWarning
from ._native import VERSION
from .options import Keywords

if TYPE_CHECKING:
    from .widget import View

__all__ = ["DataWarning", "Diff", "Figure", "diff", "show"]
__version__ = VERSION


def show(data: object, /, *, height: int = 600, **keywords: Unpack[Keywords]) -> View:
    """A live widget for a notebook, `height` pixels high. It takes what `Figure` does."""
    # Widgets take most of a second to import, which the command and scripts are spared.
    from .widget import View

    return View(data, height=height, **keywords)
