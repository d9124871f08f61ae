"""From keywords to the texts that the library's options are set by."""

from __future__ import annotations

import difflib
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import TYPE_CHECKING, Any

from . import _native
from ._messages import naming
from ._sources.kinds import is_a
from .options import Keywords

if TYPE_CHECKING:
    from ._native import _Field

#: An option goes by its flag, and by its name in Rust where that is another.
FIELDS = {
    keyword: option
    for option in _native.fields()
    for keyword in (option["flag"].replace("-", "_"), option["name"])
}


@dataclass
class Settings:
    """`settings.rs` takes it from here."""

    texts: list[tuple[str, str]] = field(default_factory=list)
    by_column: list[tuple[str, str, str]] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)
    fonts: list[str] = field(default_factory=list)
    icon_dirs: list[str] = field(default_factory=list)
    system_fonts: bool | None = None
    view: str | None = None
    #: The keyword that each option was given by.
    spellings: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, keywords: Mapping[str, object]) -> Settings:
        settings = cls()
        for keyword, value in keywords.items():
            with naming(f"`{keyword}`"):
                settings._take(keyword, value)
        return settings

    def _take(self, keyword: str, value: object) -> None:
        if keyword in FIELDS:
            self._take_option(keyword, FIELDS[keyword], value)
        elif keyword == "key":
            self.keys = [text(it) for it in several(value)]
        elif keyword == "font":
            self.fonts = [_existing(it) for it in several(value)]
        elif keyword == "icon_dir":
            self.icon_dirs = [_existing(it) for it in several(value)]
        elif keyword == "no_system_fonts":
            self.system_fonts = not _switch(value)
        elif keyword == "view":
            self.view = _existing(value)
        elif keyword in Keywords.__annotations__:
            raise ValueError("it does not apply to this kind of data")
        else:
            near = difflib.get_close_matches(keyword, Keywords.__annotations__, n=1)
            raise ValueError(
                "there is no such option" + "".join(f"; did you mean `{it}`?" for it in near)
            )

    def _take_option(self, keyword: str, option: _Field, value: object) -> None:
        name = option["name"]
        for other, spelling in self.spellings.items():
            if other == name or other in option["rivals"] or name in FIELDS[other]["rivals"]:
                raise ValueError(f"it cannot be given with `{spelling}`")
        if value is not False or option["kind"] != "switch":
            self.spellings[name] = keyword
        if option["kind"] == "mapping" and isinstance(value, Mapping):
            self.by_column += [(name, text(column), _joined(it)) for column, it in value.items()]
        elif option["kind"] == "switch":
            self.texts.append((name, str(_switch(value) != keyword.startswith("no_")).lower()))
        else:
            self.texts += [(name, it) for it in _texts(option, value)]


def text(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool) or not isinstance(value, str | Real):
        raise ValueError(f"it must be a text or a number, and not of type {type(value).__name__}")
    return str(value)


def several(value: object) -> list[Any]:
    """The items of a collection, or else the one value."""
    return (
        [value]
        if isinstance(value, str | bytes) or not isinstance(value, Iterable)
        else list(value)
    )


def _texts(option: _Field, value: object) -> list[str]:
    """One text for each time that the command would be given the flag."""
    is_repeated = option["kind"] in ("list", "mapping")
    if option["placeholder"] in ("SELECTION", "NODE") or option["name"] == "search":
        repeats = value if is_repeated and isinstance(value, list | tuple) else [value]
        return [_selection(it) for it in repeats]
    if is_repeated:
        return [text(it) for it in several(value)]
    if option["name"] == "size":
        return ["x".join(map(text, several(value)))]
    return [
        _joined(value)
        if option["kind"] == "numbers" or option["name"] == "palette"
        else text(value)
    ]


def _selection(value: object) -> str:
    """A collection lists nodes, one on a line."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return text(value)
    return "".join(f"{text(node)}\n" for node in value) or "\n"


def _joined(value: object) -> str:
    """Colours, the ends of a range and angles are parted by commas."""
    if isinstance(value, Mapping):
        return ",".join(f"{key}={text(it)}" for key, it in value.items())
    return ",".join(
        it.isoformat() if hasattr(it, "isoformat") else text(it) for it in several(value)
    )


def _switch(value: object) -> bool:
    if not isinstance(value, bool) and not is_a(value, "numpy", "bool_"):
        raise ValueError(f"it must be True or False, and not {value!r}")
    return bool(value)


def _existing(value: Any) -> str:
    path = os.fsdecode(value)
    if not os.path.exists(path):
        raise ValueError(f"{path!r} does not exist")
    return path
