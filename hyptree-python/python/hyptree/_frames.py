"""Columns from `frame.rs` as the data frames of pandas and Polars."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

    from ._native import _Columns


def to_pandas(columns: _Columns) -> pd.DataFrame:
    import pandas as pd

    def series(kind: str, values: list[Any]) -> pd.Series[Any]:
        if kind == "date":
            return pd.to_datetime(pd.Series(values, dtype="Int64"), unit="us")
        whole, truth = ("Int64", "boolean") if None in values else ("int64", "bool")
        return pd.Series(
            values, dtype={"whole": whole, "truth": truth, "number": "float64"}.get(kind)
        )

    return pd.DataFrame({name: series(*typed.popitem()) for name, typed in columns})


def to_polars(columns: _Columns) -> pl.DataFrame:
    import polars as pl

    def series(kind: str, values: list[Any]) -> pl.Series:
        if kind == "date":
            return pl.Series(values, dtype=pl.Int64).cast(pl.Datetime("us"))
        types = {"whole": pl.Int64, "truth": pl.Boolean, "number": pl.Float64, "text": pl.String}
        return pl.Series(values, dtype=types[kind])

    return pl.DataFrame({name: series(*typed.popitem()) for name, typed in columns})
