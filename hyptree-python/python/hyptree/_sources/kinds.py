"""Tells the objects of other packages without importing those."""

import sys


def is_a(value: object, module: str, *classes: str) -> bool:
    """A package that has not been imported has made no objects."""
    found = (getattr(sys.modules.get(module), name, None) for name in classes)
    return any(isinstance(kind, type) and isinstance(value, kind) for kind in found)
