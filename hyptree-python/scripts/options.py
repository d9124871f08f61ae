"""Prints `hyptree/options.py`, the keywords and their types, from the options in Rust."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from hyptree import _native

if TYPE_CHECKING:
    from hyptree._native import _Field

HEAD = '''\
# Made by scripts/options.py.
"""The keywords of `Figure`, `show` and `diff`. One that is `None` has its default."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias, TypedDict

#: A text as the command takes it, an id, or a set or an array of nodes.
Selection: TypeAlias = str | int | Iterable[Any]
Path: TypeAlias = str | PathLike[str]


class Keywords(TypedDict, total=False):
    """The flags of `hyptree render`, with `_` for `-`. A list stands for a repeated flag."""
'''

#: The keywords that take objects or files, and so are no options in Rust.
OTHERS = [
    (
        "metadata",
        "object",
        "A table, a mapping, an array or a file with data about the nodes, or a list of tables.",
    ),
    (
        "key",
        "str | Sequence[str]",
        "The column of each table that names nodes. By default the one that matches.",
    ),
    (
        "labels",
        "Iterable[Any]",
        "A name for each observation of a clustering, row of a table or leaf.",
    ),
    ("feature_names", "Iterable[Any]", "What a decision tree's features are called."),
    ("class_names", "Iterable[Any]", "What its classes are called."),
    ("view", "Path", "A saved view to start from, which other keywords change."),
    ("font", "Path | Sequence[Path]", "Fonts for the glyphs that the embedded one lacks."),
    ("no_system_fonts", "bool", "Takes no glyphs from this machine's fonts."),
    (
        "icon_dir",
        "Path | Sequence[Path]",
        "Folders that icons may come from, besides the input's own.",
    ),
]
#: The options that take more here than their kind says.
WIDER = {
    "children": "str | Sequence[str] | Callable[[Any], Iterable[Any] | None]",
    "label": "str | Sequence[str] | Callable[[Any], object]",
    "size": "str | int | tuple[int, int]",
    "palette": "str | Sequence[str] | Mapping[Any, str]",
    "font_size": "float | str",
    "search": "Selection",
    "tree": "str | int",
    "sheet": "str | int",
}


def type_of(field: _Field) -> str:
    if field["name"] in WIDER or field["placeholder"] in ("SELECTION", "NODE"):
        return WIDER.get(field["name"], "Selection")
    choices = ", ".join(f'"{name}"' for name in field["choices"])
    return {
        "switch": "bool",
        "number": "float",
        "numbers": "float | Sequence[float]",
        "text": f"Literal[{choices}]" if choices else "str",
        "list": "str | Iterable[Any]",
        "mapping": f"str | Mapping[str, {f'Literal[{choices}]' if choices else 'Any'}]",
    }[field["kind"]]


def keywords() -> Iterator[tuple[str, str, str]]:
    for field in _native.fields():
        name, flag, kind = field["name"], field["flag"].replace("-", "_"), type_of(field)
        if flag.startswith("no_"):
            yield flag, kind, f"The opposite of `{name}`."
        elif flag != name:
            yield flag, kind, field["help"]
        yield (
            name,
            kind,
            field["help"] if flag in (name, f"no_{name}") else f"The same as `{flag}`.",
        )
    yield from OTHERS


def main() -> None:
    print(HEAD)
    for name, kind, meaning in keywords():
        comment = textwrap.fill(meaning, 100, initial_indent="    #: ", subsequent_indent="    #: ")
        print(f"{comment}\n    {name}: {kind} | None")


if __name__ == "__main__":
    main()
