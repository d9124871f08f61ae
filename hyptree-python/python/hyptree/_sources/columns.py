"""Arrays, series and tables as columns that keep their types."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from .._native import Column
from .kinds import is_a

#: What a pandas index with no name is called.
INDEX = "index"
#: The same for an array or a series.
VALUE = "value"
#: The types that Polars exports in ways of its own.
_NOT_IN_ARROW = ("Null", "Object", "Int128", "UInt128")


def is_table(data: object) -> bool:
    return is_a(data, "pandas", "DataFrame", "Series") or (
        hasattr(data, "__arrow_c_stream__") and not _is_arrow_array(data)
    )


def of_table(table: Any) -> list[Column]:
    """Without the index of pandas."""
    if is_a(table, "pandas", "Series"):
        return [column(VALUE if table.name is None else _name(table.name), table)]
    if is_a(table, "pandas", "DataFrame"):
        return [column(_name(name), series) for name, series in table.items()]
    if is_a(table, "polars", "DataFrame"):
        return [column(series.name, series) for series in table]
    return Column.from_arrow(table)


def of_index(table: Any) -> list[Column]:
    """A column for each level of a pandas index, unless the table has it already."""
    if not is_a(table, "pandas", "DataFrame", "Series"):
        return []
    index, taken = table.index, set(getattr(table, "columns", ()))
    unnamed = [INDEX] if index.nlevels == 1 else [f"level {it + 1}" for it in range(index.nlevels)]
    names = [
        usual if own is None else _name(own)
        for own, usual in zip(index.names, unnamed, strict=True)
    ]
    return [
        column(it, index.get_level_values(at)) for at, it in enumerate(names) if it not in taken
    ]


def of_records(records: Sequence[Mapping[Any, Any]]) -> list[Column]:
    names = dict.fromkeys(name for record in records for name in record)
    return [column(str(name), [record.get(name) for record in records]) for name in names]


def column(name: str, values: Any) -> Column:
    if is_a(values, "pandas", "Series", "Index", "Categorical"):
        return _of_pandas(name, values)
    if is_a(values, "polars", "Series"):
        if str(values.dtype) in _NOT_IN_ARROW:
            return _of_objects(name, values.to_list())
        return Column.from_arrow(values.to_frame(name))[0]
    if _is_arrow_array(values):
        return Column.from_arrow(sys.modules["pyarrow"].table({name: values}))[0]
    if is_a(values, "numpy", "ndarray"):
        return _of_numpy(name, values)
    return _of_objects(name, values)


def _name(label: object) -> str:
    """The columns of pandas may have several levels."""
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _is_arrow_array(values: object) -> bool:
    return is_a(values, "pyarrow", "Array", "ChunkedArray") or is_a(values, "polars", "Series")


def _of_pandas(name: str, series: Any) -> Column:
    import numpy as np
    import pandas as pd

    array: Any = getattr(series, "array", series)
    if isinstance(array, pd.arrays.ArrowExtensionArray):
        return column(name, sys.modules["pyarrow"].array(array))
    if isinstance(array, pd.Categorical):
        values = np.array([*array.categories, None], object)[array.codes]
        return _of_objects(name, values.tolist()).holding("category")
    if isinstance(array.dtype, pd.DatetimeTZDtype):
        array = array.tz_localize(None)
    if isinstance(array, pd.arrays.IntegerArray | pd.arrays.FloatingArray | pd.arrays.BooleanArray):
        filled = array.to_numpy(np.dtype(array.dtype.type), na_value=0)
        return _of_numpy(name, np.ma.array(filled, mask=array.isna()))
    return _of_numpy(name, np.asarray(array))


def _of_numpy(name: str, array: Any) -> Column:
    import numpy as np

    if array.ndim != 1:
        raise ValueError(f"an array must have one dimension, and this has the shape {array.shape}")
    kind, is_given = array.dtype.kind, ~np.ma.getmaskarray(array)
    values = np.ma.getdata(array)
    if kind in "Mm":
        is_given &= ~np.isnat(values)
        unit = "ns" if np.datetime_data(values.dtype)[0] == "ns" else "us"
        values = values.astype(f"{kind}8[{unit}]")
        data_type = f"{'Timestamp' if kind == 'M' else 'Duration'}({unit})"
    elif kind == "b":
        values, data_type = np.packbits(values, bitorder="little"), "Boolean"
    elif kind in "iuf":
        size = min(values.itemsize, 8)
        values = values.astype(f"={kind}{size}", copy=False)
        data_type = {"i": "Int", "u": "UInt", "f": "Float"}[kind] + str(8 * size)
    else:
        return _of_objects(name, array.tolist())
    given = np.packbits(is_given, bitorder="little").tobytes()
    return Column.from_bytes(name, data_type, len(array), values.tobytes(), given)


def _of_objects(name: str, items: Iterable[Any]) -> Column:
    values = items if isinstance(items, list) else list(items)
    if (texts := Column.from_texts(name, values)) is not None:
        return texts
    cells = [cell(value) for value in values]
    kinds = {kind for kind, _ in cells} - {"missing"}
    texts = Column.from_texts(name, [text for _, text in cells])
    assert texts is not None
    if kinds == {"whole", "number"}:
        return texts.holding("number")
    return texts.holding(*kinds) if len(kinds) == 1 and kinds != {"text"} else texts


def cell(value: Any) -> tuple[str, str]:
    """The kind of one value, and its text."""
    if isinstance(value, str):
        return "text", value
    if isinstance(value, bool) or is_a(value, "numpy", "bool_"):
        return "truth", str(value).lower()
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return "missing", ""
    if is_a(value, "numpy", "datetime64", "timedelta64"):
        return cell(value.astype(f"{value.dtype.kind}8[us]").item())
    if isinstance(value, int | Integral):
        return "whole", str(int(value))
    if isinstance(value, float | Decimal | Real):
        text = str(value if isinstance(value, Decimal) or hasattr(value, "dtype") else float(value))
        return ("number", text) if value == value else ("missing", "")
    if isinstance(value, timedelta):
        return "number", str(value.total_seconds())
    if isinstance(value, date):
        clock = value.replace(tzinfo=None) if isinstance(value, datetime) else value
        return "date", str(clock).removesuffix(" 00:00:00")
    if isinstance(value, list | tuple) or is_a(value, "numpy", "ndarray"):
        return "text", " | ".join(map(str, value))
    return "text", value.decode(errors="replace") if isinstance(value, bytes) else str(value)
