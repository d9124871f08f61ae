"""The live widget that `hyptree.show` makes."""

from __future__ import annotations

import base64
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import anywidget
import numpy as np
import traitlets
from IPython.display import display

from . import _native
from ._figure import Figure
from ._keywords import several, text
from ._messages import naming
from ._reading import read
from .options import Keywords

if TYPE_CHECKING:
    from numpy.typing import NDArray


#: What the reader has found comes after a stamp of this length.
_STAMP_BYTES = 4
_NOTHING = object()


class _Checked(traitlets.TraitType[Any, Any]):
    """Unlike `traitlets.Any`, it hands `None` to its validator too."""


class View(anywidget.AnyWidget):
    """A tree to move through. `focus` and `selection` can be read, set and observed.

    `focus` is the node in the centre, by a name that finds it again.

    `selection` lists the nodes that were last chosen: the clade of a new focus, what a search or a
    row of a legend has marked, or what you have set, which is then marked. It gives them by their
    ids, or else their names, or if those repeat by their paths.
    """

    _esm = _native.script() + Path(__file__).with_name("widget.js").read_text(encoding="utf-8")

    focus: Any = _Checked()
    selection: Any = _Checked()
    height = traitlets.Int(600, min=100).tag(sync=True)

    # The browser knows nodes only by their indexes in the page, so no key has to leave the kernel.
    _packed = traitlets.Bytes().tag(sync=True)
    _focus_index = traitlets.Int().tag(sync=True)
    #: What Python has marked, and what the reader has.
    _given = traitlets.Bytes().tag(sync=True)
    _found = traitlets.CBytes().tag(sync=True)
    #: The class of the still picture, which is hidden while the widget is alive.
    _still = traitlets.Unicode().tag(sync=True)

    def __init__(self, data: object, /, *, height: int = 600, **keywords: Unpack[Keywords]) -> None:
        if not isinstance(height, int) or height < 100:
            raise ValueError(
                f"`height`: it must be a whole number of pixels from 100, and not {height!r}"
            )
        self._undrawn = read(data, keywords)
        with self._undrawn.messenger.errors():
            self._page = _native.Page(self._undrawn.figure)
        self._undrawn.messenger.warn(self._page.still.warnings)
        # What comes from the picture is known by its identity, and is not sent back to it.
        self._arrived = self._page.start
        self._named = self._page.name_of(self._page.start)
        self._selected = self._page.clade(self._page.start)
        self._listed: object = self._selected.keys()
        super().__init__(
            focus=self._named,
            selection=self._listed,
            height=height,
            _packed=self._page.packed,
            _focus_index=self._page.start,
            _still=f"hyptree-{uuid.uuid4().hex}",
        )
        self._listed = _NOTHING
        self.observe(self._take_focus, "_focus_index")
        self.observe(self._take_found, "_found")

    @property
    def rows(self) -> NDArray[np.int64]:
        """The places of the selection in the data, counted from 0.

        They are rows of a table, observations of a clustering, nodes of a graph, or else leaves.
        """
        return np.frombuffer(self._selected.rows(), np.int64).copy()

    @property
    def figure(self) -> Figure:
        """A figure with the focus that the widget has now."""
        return Figure(self, focus=self._page.name_of(self._focus_index))

    def __repr__(self) -> str:
        return f"<hyptree.View of {self._undrawn.figure.node_count:,} nodes>"

    def _ipython_display_(self) -> None:
        """The still picture is an output of its own, as few viewers show a widget's fallback."""
        bundle, still = self._repr_mimebundle_() or ({}, {}), self._page.still
        svg = base64.b64encode(still.to_svg().encode()).decode()
        html = f'<img class="{self._still}" alt="The tree" src="data:image/svg+xml;base64,{svg}">'
        display(bundle[0], metadata=bundle[1], raw=True)
        display(
            {"text/html": html, "image/png": base64.b64encode(still.to_png(1)).decode()}, raw=True
        )

    @traitlets.validate("focus")
    def _go_to(self, proposal: Any) -> Any:
        node = proposal.value
        if node is not self._named:
            index = 0 if node is None else self._page.find(_text("focus", node))
            self._named = node = self._page.name_of(0) if node is None else node
            self._arrive(index)
        return node

    @traitlets.validate("selection")
    def _mark(self, proposal: Any) -> Any:
        if proposal.value is self._listed:
            return proposal.value
        nodes = [] if proposal.value is None else several(proposal.value)
        self._selected = self._page.named([_text("selection", node) for node in nodes])
        self._given = self._selected.indexes()
        return self._selected.keys()

    def _take_focus(self, change: Any) -> None:
        if change.new != self._arrived:
            self._named = self._page.name_of(change.new)
            self._arrive(change.new)

    def _take_found(self, change: Any) -> None:
        page, indexes = self._page, change.new[_STAMP_BYTES:]
        self._select(page.marked(indexes) if indexes else page.clade(self._focus_index))

    def _arrive(self, index: int) -> None:
        self._arrived = self._focus_index = index
        self._select(self._page.clade(index))

    def _select(self, selected: _native.Selection) -> None:
        """Observers of either trait find the other up to date."""
        self._selected, self._listed, self._given = selected, selected.keys(), b""
        with self.hold_trait_notifications():
            self.focus, self.selection = self._named, self._listed
        # The user may add to that very list, and set it again.
        self._listed = _NOTHING


def _text(name: str, node: object) -> str:
    with naming(f"`{name}`"):
        return text(node)
