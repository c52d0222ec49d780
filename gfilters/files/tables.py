"""Tables of stations or readings, from text files and workbooks."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from .._validate import require_choice, require_count
from . import layout, rows, spelling
from .opening import PathLike, contents, decode, local_file

__all__ = ["read_table"]


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str | Real) else None if value is None else list(value)


def column_named(name: str, columns: Collection[str], option: str) -> str:
    """Find a column by its name as written in the file, or as tidied."""
    for spelled in (name, layout.tidy_name(str(name))):
        if spelled in columns:
            return spelled
    raise ValueError(f"{option}= names {name!r}, but the columns are {list(columns)}.")


def report_dummies(table: pd.DataFrame, missing: Collection[float | str] | None) -> None:
    """Warn of values such as −99999 that a parsed table still holds."""
    numbers = {
        str(k): column.to_numpy() for k, column in table.items() if column.dtype.kind in "if"
    }
    spelling.warn_of_dummies(numbers, _listed(missing))


def parse_table(
    data: bytes,
    *,
    header: int | bool | None = None,
    names: Sequence[str] | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    missing: Collection[float | str] | None = None,
    text: Collection[str] = (),
    skip: Collection[int] = (),
    comments: bool = True,
    sheet: str | None = None,
    encoding: str | None = None,
) -> tuple[pd.DataFrame, Sequence[int]]:
    """Return the table that `read_table` describes, and the line on which each row stood."""
    require_choice([None, ".", ","], decimal=decimal)
    if header is not None and header is not False:
        require_count(header=header)
    if separator is not None and (not isinstance(separator, str) or len(separator) != 1):
        raise ValueError(f"separator must be one character (' ' for spaces), not {separator!r}.")
    if data.startswith(b"PK\x03\x04"):
        source, separator = rows.sheet_rows(data, sheet), None
    elif sheet is not None:
        raise ValueError("It is not a workbook, so leave sheet= out.")
    else:
        content = decode(data, encoding)
        if re.match(r"\s*(DSAA\s|ncols\s+\d)", content, re.IGNORECASE):
            raise ValueError("It is a grid, not a table. Use gf.read_grid.")
        if re.match(r"\s*(<!doctype|<html|<\?xml|\{\s*\")", content, re.IGNORECASE):
            raise ValueError("It is a web page, XML or JSON, not a table. Export it as CSV.")
        source, separator = rows.text_rows(content, separator, decimal)
    found = layout.arrange(
        source, separator, header=header, names=names, skip=_listed(skip), comments=comments
    )
    words = {column_named(name, found.columns, "text") for name in _listed(text)}
    candidates = {name: column for name, column in found.columns.items() if name not in words}
    numbers = spelling.convert(candidates, found.lines, decimal, _listed(missing))
    columns: dict[str, Any] = {}
    for name, column in found.columns.items():
        if name in numbers:
            columns[name] = numbers[name]
        else:
            cells = unicodedata.normalize("NFC", column).replace("\u00a0", " ").split("\n")
            columns[name] = [cell.replace("\r", "\n") or np.nan for cell in cells]
    table = pd.DataFrame(columns)
    if found.notes:
        table.attrs["notes"] = "\n".join(found.notes)
    if found.units:
        table.attrs["units"] = found.units
    return table, found.lines


def read_table(
    path: PathLike,
    *,
    header: int | bool | None = None,
    names: Sequence[str] | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    missing: Collection[float | str] | None = None,
    text: Collection[str] = (),
    skip: Collection[int] = (),
    comments: bool = True,
    sheet: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a table from CSV, tab-separated or space-aligned text, or an .xlsx workbook.

    The file may be compressed. Its layout is worked out from its contents; where that leaves a
    doubt, the error names the option that settles it. Lines are counted from 1, as in an editor.

    Parameters
    ----------
    path : str or path
        A local file.
    header : int or False, optional
        The line that holds the names, or ``False`` if none does.
    names : list of str, optional
        Names for the columns, in place of the file's.
    separator : str, optional
        One character; ``" "`` means any run of spaces.
    decimal : {".", ","}, optional
    missing : list of numbers or str, optional
        Further cells that mean "no value", such as ``[-99999, "lost"]``. Any other number that
        looks like such a mark is kept, with a warning; ``[]`` turns that warning off.
    text : list of str
        Columns to keep as text.
    skip : list of int
        Lines to leave out.
    comments : bool
        Whether lines that begin with ``#``, ``%``, ``/``, ``!`` or ``>`` are comments.
    sheet : str, optional
        The worksheet, if more than one holds numbers.
    encoding : str, optional
        Such as ``"cp1251"``.

    Returns
    -------
    pandas.DataFrame
        With names in lower case, so that ``Height (m)`` becomes ``height_m``. Titles and
        comments are in ``attrs["notes"]``, and a row of units in ``attrs["units"]``.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "camp.csv")
    ...     _ = path.write_text("Day 1\\nStation;Height (m)\\nA;101,5\\nB;99,25\\n")
    ...     read_table(path)
      station  height_m
    0       A    101.50
    1       B     99.25
    """
    with local_file(path) as file:
        table, _ = parse_table(
            contents(file),
            header=header,
            names=names,
            separator=separator,
            decimal=decimal,
            missing=missing,
            text=text,
            skip=skip,
            comments=comments,
            sheet=sheet,
            encoding=encoding,
        )
    report_dummies(table, missing)
    return table
