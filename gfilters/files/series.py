"""Time series: any table with a column of times, and the observatories' IAGA-2002 files."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..series.timing import sampling_interval
from . import dates
from .opening import PathLike, contents, decode, local_file, warn
from .tables import column_named, parse_table, report_dummies

__all__ = ["read_series"]

_TIME_NAME = re.compile(r"(?:t|(?:date_?)?time(?:_?stamp)?|date|sec(?:ond)?s?|utc?|idő)(?:_.*)?")
_PARTS = ["year", "month", "day", "hour", "minute", "second"]
_EPOCHS = {"spreadsheet": ("1899-12-30", 86400), "unix": ("1970-01-01", 1)}
_SECONDS = {"us": 1e-6, "ms": 1e-3, "msec": 1e-3, "min": 60.0, "h": 3600.0, "hr": 3600.0}
_SECONDS |= {"minutes": 60.0, "hours": 3600.0, "d": 86400.0, "days": 86400.0}
_IAGA = re.compile(r"\s*Format\s+IAGA-?2002", re.IGNORECASE)


def _cells(column: pd.Series) -> list[str]:
    return column.fillna("").astype(str).tolist()


def _time_columns(table: pd.DataFrame) -> list[str]:
    def matching(pattern: re.Pattern[str]) -> list[str]:
        words = table.select_dtypes(exclude="number").head(20)
        return [str(name) for name in words if any(map(pattern.fullmatch, _cells(words[name])))]

    days, clocks = matching(dates.DATE), matching(dates.CLOCK)
    named = [str(name) for name in table if _TIME_NAME.fullmatch(str(name).lower())]
    if not days and set(_PARTS[:3]) <= set(table):
        return [name for name in _PARTS if name in table] + clocks[:1]
    if not days and clocks:
        days = [name for name in named if name.startswith("date") and name not in clocks]
    if len(days) == 1 and len(clocks) <= 1:
        timed = re.search(r":[1-9]|:0[1-9]|[ T](?!00)\d\d?:", " ".join(_cells(table[days[0]][:20])))
        return days if timed else days + clocks
    if len(options := days + clocks or named) != 1:
        raise ValueError(
            f"Cannot tell which of the columns {options or list(table)} holds the time. "
            "Name it with time=, or two of them with time=['date', 'clock']."
        )
    return options


def _from_numbers(column: pd.Series, unit: str, form: str | None) -> pd.Index:
    if form in _EPOCHS:
        epoch, seconds = _EPOCHS[form]
        if not (column.abs() * seconds < 9e9).all():
            raise ValueError(f"The column {column.name!r} is too large for {form} dates.")
        digits = 3 if form == "spreadsheet" else 6  # all that the stored number can hold
        since = np.rint((column.to_numpy(float) * seconds).round(digits) * 1e6)
        return pd.DatetimeIndex(np.datetime64(epoch, "us") + since.astype("timedelta64[us]"))
    if form is None and not unit and column.between(25569, 73051).all():  # 1970 to 2100
        raise ValueError(
            f"The column {column.name!r} is ambiguous: {column.iloc[0]:g} may be seconds or a "
            "spreadsheet's count of days. Pass time_format='seconds' or time_format='spreadsheet'."
        )
    if form is None and unit not in {"", "s", "sec", "seconds", *_SECONDS}:
        warn(f"The times in {column.name!r} were taken as seconds; time_format='seconds' agrees.")
    return pd.Index(column.to_numpy(float) * (1 if form else _SECONDS.get(unit, 1)))


def _index(
    table: pd.DataFrame,
    chosen: list[str],
    lines: Sequence[int],
    day_first: bool | None,
    form: str | None,
) -> pd.Index:
    if (blank := table[chosen].isna().any(axis=1).to_numpy()).any():
        raise ValueError(
            f"Line {lines[int(blank.argmax())]}, column {chosen[0]!r}: the time is missing. "
            "Fill it in, or leave the line out with skip=."
        )
    first = table[chosen[0]]
    if len(chosen) == 1 and first.dtype.kind in "if" and "%" not in (form or ""):
        compact = first.dtype.kind == "i" and first.between(18000101, 21001231).all()
        if form or not (compact and chosen[0].startswith("date")):
            unit = table.attrs.get("units", {}).get(chosen[0]) or chosen[0].partition("_")[2]
            return _from_numbers(first, unit, form)
    if form is not None and "%" not in form:
        raise ValueError(f"time_format={form!r} needs one column of numbers, not {chosen}.")
    parts = [_cells(table[name]) for name in chosen]
    if chosen[:3] == _PARTS[:3]:
        clock = chosen[3:] and chosen[3] not in _PARTS
        pattern = "{}-{}-{} {}" if clock else "{}-{}-{} {}:{:0>2}:{:0>2}"
        cells = [pattern.format(*row, 0, 0, 0) for row in zip(*parts, strict=True)]
        cells = [re.sub(r":(\d\.)", r":0\1", cell) for cell in cells]
    else:
        if len(parts) > 1:  # a workbook gives every date a time, midnight
            parts[0] = [cell.removesuffix(" 00:00:00") for cell in parts[0]]
        cells = list(map(" ".join, zip(*parts, strict=True)))

    def where(row: int) -> str:
        return f"Line {lines[row]}, column {chosen[0]!r}: {cells[row][:40]!r}"

    if form is None and dates.CLOCK.fullmatch(cells[0]):
        return dates.parse_clock(cells, where)
    return dates.parse_dates(cells, where, day_first, form)


def _iaga(text: str, options: dict[str, Any]) -> tuple[pd.DataFrame, Sequence[int]]:
    heading = re.search(r"(?im)^ *DATE +TIME +DOY +([^|\n]*).*$", text)
    if heading is None:
        raise ValueError("It claims to be IAGA-2002, but has no line that begins DATE TIME DOY.")
    above = text[: heading.start()]
    code = re.search(r"(?im)^ *IAGA code +(\w+)", above)
    station = code[1].upper() if code else ""
    channels = [name.removeprefix(station) for name in heading[1].upper().split()]
    body = "\n" * above.count("\n") + text[heading.end() :]  # keeps the numbers of the lines
    fixed = {"names": ["date", "time", "doy", *channels], "header": False, "separator": " "}
    options = {**options, **fixed}
    table, lines = parse_table(body.encode(), **options)
    # 99999 marks a missing reading, and 88888 an element that is not recorded.
    table[channels] = table[channels].mask((table[channels] // 1).isin([88888, 99999]))
    table.attrs = {
        "station": station,
        "units": {name: "arcmin" if name in {"D", "I"} else "nT" for name in channels},
        "notes": "\n".join(line.strip(" |") for line in above.strip().splitlines()),
    }
    return table.drop(columns="doy"), lines


def read_series(
    path: PathLike,
    *,
    time: str | Sequence[str] | None = None,
    day_first: bool | None = None,
    time_format: str | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Read a time series from an IAGA-2002 file, or from any table that `read_table` reads.

    Rows stay in the file's order. Gaps, repeats and uneven steps give a warning here, and an
    error from `sampling_interval` and the spectral estimators.

    Parameters
    ----------
    path : str or path
        A local file.
    time : str or list of str, optional
        The column of times, or those of the date and of the clock. By default they are found.
    day_first : bool, optional
        Whether 01/02/2024 is in February. Needed only if no date in the file settles it.
    time_format : str, optional
        A pattern such as ``"%Y %j %H%M"``; or, for numbers, ``"seconds"``, ``"unix"`` (seconds
        since 1970) or ``"spreadsheet"`` (days since 1900).
    **options
        As in `read_table`.

    Returns
    -------
    pandas.DataFrame
        Indexed by ``time``: dates (in UTC if the file gives a zone), durations for times with
        no date, or seconds for plain numbers. IAGA-2002 columns are named by element (``H``,
        ``D``, ``Z``, ``F``), and their fill values are NaN.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "base.csv")
    ...     _ = path.write_text("Date,Time,F\\n31/01/2024,9:00,48.5\\n31/01/2024,9:05,48.7\\n")
    ...     print(read_series(path).f.idxmax())
    2024-01-31 09:05:00
    """
    if time_format not in {None, "seconds", *_EPOCHS} and "%" not in str(time_format):
        raise ValueError(
            "time_format must be 'seconds', 'unix', 'spreadsheet' or a pattern such as "
            f"'%d/%m/%Y', not {time_format!r}."
        )
    with local_file(path) as file:
        data = contents(file)
        if _IAGA.match(data[:200].translate(None, b"\0\xef\xbb\xbf\xfe\xff").decode("latin-1")):
            table, lines = _iaga(decode(data, options.pop("encoding", None)), options)
        else:
            table, lines = parse_table(data, **options)
            report_dummies(table, options.get("missing"))
        del data
        wanted = [time] if isinstance(time, str) else time or _time_columns(table)
        chosen = [column_named(name, table.columns, "time") for name in wanted]
        if len(chosen) == table.shape[1]:
            raise ValueError("It holds times, but no column of readings.")
        index = _index(table, chosen, lines, day_first, time_format)
    series = table.drop(columns=chosen).set_axis(index.rename("time"))
    try:
        if len(series) > 1:
            sampling_interval(series)
    except ValueError as error:
        warn(str(error))
    return series
