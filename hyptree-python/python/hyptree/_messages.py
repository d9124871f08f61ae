"""The library's errors and warnings, in the words of the call."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import FrameType

_PACKAGE = str(Path(__file__).parent)
# A place in the JSON that nested data is read through.
_LINE = re.compile(r"^(?:all(?=[:,])(?:, )?)?(?:line (\d+)(?:, column \d+)?)?(?=: )")


class DataWarning(UserWarning):
    """Something was assumed of the data, or was left out of an output."""


@dataclass
class Messenger:
    """Tells of one figure, and gives each warning once."""

    #: The keyword that was used for an option, where that is not the option's name.
    spellings: dict[str, str] = field(default_factory=dict)
    #: For nested data, what to call a line of its JSON.
    place: Callable[[int], str] | None = None
    told: set[str] = field(default_factory=set)

    def warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            if message not in self.told:
                self.told.add(message)
                warn(self._worded(message))

    @contextmanager
    def errors(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise ValueError(self._worded(str(error))) from None

    def _worded(self, message: str) -> str:
        for name, keyword in self.spellings.items():
            message = message.replace(f"`{name}`", f"`{keyword}`")
        if place := self.place:
            message = _LINE.sub(lambda line: place(int(line[1] or 1)), message)
        return message


@contextmanager
def naming(subject: str) -> Iterator[None]:
    """Makes any fault in a value a `ValueError` that says whose it is."""
    try:
        yield
    except (TypeError, ValueError) as cause:
        raise ValueError(f"{subject}: {cause}") from None


def warn(message: str) -> None:
    """Warns at the line of the user's own code."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DataWarning, stacklevel=level)
