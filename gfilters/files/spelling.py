"""Decide whether a column holds numbers, and how they are spelled.

A column is one string with a cell on each line, so that one regular expression checks it whole.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress

import numpy as np

from .._validate import Array
from .opening import warn

BLANK = r"(?i:nan|na|n/a|#n/a|null|none|\*|--?|)"
_POWER = r"(?:[eEdD][-+]?\d+)?"


def _spelling(mark: str, group: str) -> str:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d{{0,2}}(?:[ ']\d{{3}})+(?={mark})"
    return rf"[-+]?(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+){_POWER}"


_SPELLING = {".": _spelling(r"\.", ","), ",": _spelling(",", r"\.")}
_OTHER = {".": ",", ",": "."}
_NUMBER = re.compile("|".join(_SPELLING.values()), re.ASCII)
# Meant as numbers, but not safe to read: "12.5 m", "(12.5)", "12.5-", "1 234", "25.5°S".
_DRESSED = re.compile(r"\(\d[\d.,]*\)|\d[\d.,]*-|[-+]?\d+(?:[.,]\d+ ?| )(?:[^\d\s.,]{1,5}|\d{3})")
_LABEL = re.compile(r"(?:^|_)(?:station|stn|site|point|line|id|name|code|label|notes?)(?:_no)?$")


def plain(text: str) -> str:
    """Replace typographic minus signs, spaces and digits by their ASCII forms."""
    if text.isascii():
        return text
    text = re.sub("(?<=[0-9])[\u00a0\u2009\u202f](?=[0-9]{3})", "", re.sub("[−–‐‑]", "-", text))
    return re.sub("[\uff01-\uff5e]", lambda sign: unicodedata.normalize("NFKC", sign[0]), text)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(plain(cell)))


def is_numeric(cell: str) -> bool:
    """Tell whether a cell was meant as a number, even if it cannot be read as one."""
    return is_number(cell) or bool(_DRESSED.fullmatch(plain(cell)))


def is_blank(cell: str) -> bool:
    return bool(re.fullmatch(BLANK, plain(cell)))


def dummy_values(values: Array) -> list[float]:
    """Find extremes such as −99999 or 1e30 that stand well apart from the other values."""
    values = values[np.isfinite(values)]
    found = []
    for end in {values.min(), values.max()} if values.size else ():
        rest = values[values != end]
        if abs(end) >= 1e30 or (
            re.fullmatch(r"-?9{4,}(\.9+)?|-999\.(25|9+)", f"{end:.10g}")
            and rest.size
            and np.abs(rest - end).min() > max(np.ptp(rest) / 2, 0.05 * abs(end))
        ):
            found.append(float(end))
    return found


def warn_of_dummies(columns: Mapping[str, Array], missing: Sequence[float | str] | None) -> None:
    """Report the dummy values that ``missing`` has left. An empty list says that there are none."""
    if missing is not None and not missing:
        return
    given = [repr(str(item)) if isinstance(item, str) else str(item) for item in missing or ()]
    for name, values in columns.items():
        if not _LABEL.search(name) and (dummies := dummy_values(values)):
            dummy = f"{dummies[0]:.10g}"
            otherwise = "ignore this warning" if given else "pass missing=[]"
            warn(
                f"The column {name!r} holds {dummy}, which was kept as a number. If it marks a "
                f"gap, pass missing=[{', '.join([*given, dummy])}]; if not, {otherwise}."
            )


def _misfit(column: str, mark: str) -> re.Match[str] | None:
    """Find the first cell that is neither blank nor a number with this decimal mark."""
    return re.search(rf"^(?!(?:{_SPELLING[mark]}|{BLANK})$).+", column, re.MULTILINE | re.ASCII)


def _numeric(column: str) -> bool:
    """Tell whether at least half of the filled cells, sampled throughout, are meant as numbers."""
    cells = re.findall(rf"^(?!{BLANK}$).+", column, re.MULTILINE)
    sample = cells[:: len(cells) // 500 + 1]
    return 2 * sum(map(is_numeric, sample)) >= len(sample)


def _only(column: str, mark: str) -> bool:
    """Tell whether a column holds a number that makes sense with this decimal mark alone."""
    return bool(
        (mark in column or re.search(rf"[{_OTHER[mark]}]\d{{3}}[{_OTHER[mark]}]", column))
        and re.search(
            rf"^(?=(?:{_SPELLING[mark]})$)(?!(?:{_SPELLING[_OTHER[mark]]})$)", column, re.MULTILINE
        )
    )


def _decimal_mark(column: str, seen: Collection[str], where: Callable[[re.Match[str]], str]) -> str:
    """Settle a column's decimal mark from its own cells or, failing that, from the file's."""
    own = [mark for mark in ".," if _only(column, mark)]
    if len(own) == 2:
        return max(own, key=column.count)
    mark = own[0] if own else "," if set(seen) == {","} else "."
    # A lone mark before three digits counts thousands only if another cell proves that it does.
    group = re.escape(_OTHER[mark])
    if _OTHER[mark] in column and not re.search(rf"{group}\d{{3}}[.,]\d", column):
        cell = re.search(rf"^[-+]?[1-9]\d{{0,2}}{group}\d{{3}}$", column, re.MULTILINE)
        if cell:
            raise ValueError(
                f"{where(cell)} is ambiguous: it may be {cell[0].replace(',', '.')} or "
                f"{re.sub('[.,]', '', cell[0])}. Say which is the decimal mark, with "
                "decimal=',' or decimal='.'."
            )
    return mark


def _made_of(column: str, signs: bytes) -> bool:
    """Tell quickly whether a column holds nothing but digits and these signs."""
    return not column.encode().translate(None, b"0123456789\n" + signs)


def _bare(column: str, mark: str) -> Array | None:
    """Read the usual column, with no blank cell and no grouping of digits. Others give None."""
    if _made_of(column, b"-+" + mark.encode()):
        with suppress(ValueError, OverflowError):
            cells = column.replace(",", ".").split("\n")
            return np.array(cells, dtype=float if mark in column else np.int64)
    return None


def _values(column: str, mark: str) -> Array:
    column = column.replace(" ", "").replace("'", "").replace(_OTHER[mark], "").replace(",", ".")
    if (values := _bare(column, ".")) is not None:
        return values
    column = re.sub(rf"^{BLANK}$", "nan", column, flags=re.MULTILINE)
    return np.array(column.replace("d", "e").replace("D", "e").split("\n"), dtype=float)


def convert(
    columns: dict[str, str],
    lines: Sequence[int],
    decimal: str | None,
    missing: Collection[float | str] | None,
) -> dict[str, Array]:
    """Return the columns that hold numbers, as arrays. Raise at the first bad cell in one."""
    words = "|".join(re.escape(plain(item)) for item in missing or () if isinstance(item, str))
    fills = [item for item in missing or () if not isinstance(item, str)]
    numeric, ready = {}, {}
    for name, column in columns.items():
        column = re.sub(rf"(?m)^(?:{words})$", "", plain(column)) if words else plain(column)
        # Codes such as 007, and serial numbers too long for an integer, would lose digits.
        if _made_of(column, b"") and re.search(r"\n(?:0\d|\d{19})", "\n" + column):
            continue
        usual = decimal or ("," if "," in column else ".")
        ready[name, usual] = _bare(column, usual)
        if ready[name, usual] is not None or _numeric(column):
            numeric[name] = column
    seen = [mark for mark in ".," if any(_only(column, mark) for column in numeric.values())]
    arrays = {}
    for name, column in numeric.items():

        def where(cell: re.Match[str], name: str = name) -> str:
            line = lines[cell.string.count("\n", 0, cell.start())]
            return f"Line {line}, column {name!r}: {cell[0][:40]!r}"

        mark = decimal or _decimal_mark(column, seen, where)
        values = ready.get((name, mark))
        if values is None and (bad := _misfit(column, mark)):
            if _LABEL.search(name):  # stations 1, 2, 3 and BASE
                continue
            raise ValueError(
                f"{where(bad)} is not a number with the decimal mark {mark!r}. Mend it, or pass "
                f"missing=[{bad[0][:40]!r}] to leave it blank, or text=[{name!r}] to keep the "
                "column as text."
            )
        values = _values(column, mark) if values is None else values
        if np.isinf(values).any():
            line = lines[int(np.isinf(values).argmax())]
            raise ValueError(f"Line {line}, column {name!r}: the number is too large. Mend it.")
        if (filled := np.isin(values, fills)).any():
            values = np.where(filled, np.nan, values)
        arrays[name] = values
    return arrays
