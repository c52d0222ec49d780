"""Find the table among the rows of a file: its titles, its header, its units and its body."""

import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from .opening import warn
from .rows import COMMENT, SAMPLE, Row, usual_width
from .spelling import is_blank, is_numeric

_TIME = re.compile(r"\d+[-/.] ?\w+[-/.] ?\d+|\d+:\d\d|\d+ [A-Za-z]+ \d{4}|[A-Za-z]+ \d+, \d{4}")
_UNIT = re.compile(
    r"[(\[].*[)\]]|(?:[mkcnµu]?(?:m|s|gal|t|v|a|hz)|deg\w*|ft|min|h|sec|utc?|kg|g|ohm.?m|°.?|%|-"
    r"|units?|met(?:re|er)s)(?:/\w+)?",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|mean|average|összesen|átlag):?", re.IGNORECASE)
_SETTLE = "Pass header= with the number of the line that holds the names, or header=False."


@dataclass
class Sheet:
    """A table as text. Each column is one string, with a cell on each line."""

    columns: dict[str, str]
    lines: Sequence[int]
    notes: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)


def tidy_name(name: str) -> str:
    """Turn " Height (m)" into "height_m"."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFC", name)).strip("_").lower()


def _names(cells: list[str]) -> list[str]:
    names = [tidy_name(cell) or f"column_{n}" for n, cell in enumerate(cells, 1)]
    counts = Counter(names)
    # Names that would clash, such as t and T or g+ and g-, stay as they were written.
    names = [cell if counts[name] > 1 else name for name, cell in zip(names, cells, strict=True)]
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{count} columns are called {name!r}. Rename them, or pass names=.")
    return names


def _is_value(cell: str) -> bool:
    return is_numeric(cell) or bool(_TIME.match(cell))


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _is_units(cells: list[str]) -> bool:
    return all(_UNIT.fullmatch(cell) for cell in cells if cell) and cells != ["-"]


def _find_header(rows: list[Row], aligned: bool, wanted: bool) -> tuple[int | None, int]:
    """Return the index of the header, if there is one, and that of the row after it."""
    tail = [cells for _, cells in rows[len(rows) // 2 :]]
    width, _ = usual_width(tail)
    columns = list(zip(*(cells for cells in tail if len(cells) == width), strict=True))
    active = sum(2 * _filled(list(column)) > len(column) for column in columns)
    numeric = [
        n
        for n, column in enumerate(columns)
        if 2 * sum(map(_is_value, column)) >= max(1, sum(not is_blank(c) for c in column))
    ]

    def judged(cells: list[str]) -> list[bool]:
        return [_is_value(cells[n]) for n in numeric if n < len(cells) and not is_blank(cells[n])]

    def is_data(cells: list[str]) -> bool:
        return len(cells) >= width and any(judged(cells)) and all(judged(cells))

    def is_header(cells: list[str]) -> bool:
        wide = len(cells) == width if aligned else _filled(cells) >= max(active - 1, min(active, 2))
        return wide and not any(judged(cells)) and bool(judged(cells) or not numeric)

    if not numeric:
        top = next((n for n, (_, cells) in enumerate(rows) if is_header(cells)), 0)
        return (top, top + 1) if wanted else (None, top)
    first = next((n for n, (_, cells) in enumerate(rows) if is_data(cells)), len(rows))
    found = [n for n in range(first) if wanted and is_header(rows[n][1])]
    if len(found) > 1 and found[-2] == found[-1] - 1:
        (above, upper), (below, lower) = rows[found[-2]], rows[found[-1]]
        if _is_units(lower) or _filled(upper) > _filled(lower):
            found.pop()
        elif _filled(upper) == _filled(lower) and not aligned:
            raise ValueError(f"Line {above} and line {below} both look like a header. {_SETTLE}")
        elif _filled(upper) == _filled(lower):
            warn(f"Line {above} was taken for a title and line {below} for the header. {_SETTLE}")
    if found:
        return found[-1], found[-1] + 1
    for n, (line, cells) in enumerate(rows[:first]):
        mixed = len(cells) >= width and any(judged(cells))
        if all(map(_is_value, filter(None, cells))) or (mixed and not wanted):
            return None, n
        if mixed:
            word = next(k for k in numeric if not _is_value(cells[k]) and not is_blank(cells[k]))
            raise ValueError(
                f"Line {line}, column {word + 1}: {cells[word][:40]!r} stands among numbers, so "
                f"the line may be a header or a row with a bad cell. {_SETTLE}"
            )
    if wanted and first and _filled(rows[first - 1][1]) > 1:
        line, cells = rows[first - 1]
        message = f"Line {line} has {len(cells)} names, but the rows have {width} cells."
        if not aligned:
            raise ValueError(f"{message} Is the comma also a decimal mark? {_SETTLE}")
        warn(f"{message} It was taken for a title. Name the columns with names=.")
    return None, first


def _commented_header(comments: list[Row], before: int, width: int) -> list[str]:
    """Take the names from a line such as "# x y z" above the numbers."""
    for line, cells in reversed(comments):
        names = [COMMENT.sub("", cells[0], 1).strip(), *cells[1:]]
        if line < before and re.search(r"\w", "".join(names)):
            for option in (names[not names[0] :], names, " ".join(names).split()):
                if len(option) == width and not any(map(_is_value, option)):
                    return option if len(set(option)) == width else []
            break
    return []


def _gather(body: Iterator[Row], width: int, pad: bool) -> tuple[list[str], Sequence[int]]:
    """Turn rows into columns, a block at a time."""
    parts: list[list[str]] = [[] for _ in range(width)]
    lines = array("q")
    while block := list(islice(body, 500)):
        for line, cells in block:
            if len(cells) == width:
                continue
            if any(map(str.strip, cells[width:])) or (len(cells) < width and not pad):
                raise ValueError(
                    f"Line {line} has {len(cells)} cell(s) where the table has {width}: "
                    f"{str(cells)[:80]}. Mend it, or leave it out with skip=[{line}]."
                )
            cells[:] = (cells + [""] * width)[:width]
        lines.extend([line for line, _ in block])
        for part, column in zip(parts, zip(*[c for _, c in block], strict=True), strict=True):
            text = "\n".join(map(str.strip, column))
            if text.count("\n") >= len(column):  # a line break in a cell; \r is free to mark it
                text = "\n".join(cell.strip().replace("\n", "\r") for cell in column)
            part.append(text)
    return ["\n".join(part) for part in parts], lines


def arrange(
    rows: Iterator[Row],
    separator: str | None,
    *,
    header: int | bool | None,
    names: Sequence[str] | None,
    skip: Collection[int],
    comments: bool,
) -> Sheet:
    """Sort rows into notes, names, units and columns. A worksheet has no ``separator``."""
    remarks: list[Row] = []
    skipped = set(skip)

    def kept() -> Iterator[Row]:
        for row in rows:
            line, cells = row
            if line in skipped or not "".join(cells).strip():
                continue
            if comments and COMMENT.match(cells[0]) and (header is False or line != header):
                remarks.append(row)
            else:
                yield row

    source = kept()
    head = [(line, [cell.strip() for cell in cells]) for line, cells in islice(source, SAMPLE)]
    if not head:
        raise ValueError("It holds no table, only comments or empty rows.")
    if separator is None:
        widest = max(len(cells) for _, cells in head)
        head = [(line, cells + [""] * (widest - len(cells))) for line, cells in head]
    if header:
        top = next((n for n, (line, _) in enumerate(head) if line == header), None)
        if top is None:
            raise ValueError(f"header={header} names a line that is empty or too far down.")
        start = top + 1
    else:
        top, start = _find_header(head, separator == " ", header is None)
    notes = head[: start if top is None else top]
    headings = [] if top is None else head[top][1]
    units: list[str] = []
    if headings and start + 1 < len(head) and _is_units(head[start][1]):
        units, start = head[start][1], start + 1
    if start >= len(head):
        raise ValueError("It has no rows of data below its header.")
    width, _ = usual_width(cells for _, cells in head[start:])
    width = max([width, *(n for n, cell in enumerate(headings, 1) if cell)])
    if top is None and header is None:
        headings = _commented_header(remarks, head[start][0], width)
    columns, lines = _gather(chain(head[start:], source), width, separator is None)

    last = [column.rpartition("\n")[2] for column in columns]
    if _TOTAL.fullmatch(word := next(filter(None, last))):
        raise ValueError(
            f"Line {lines[-1]} begins with {word!r}, so it is a summary and not a reading. "
            f"Leave it out with skip=[{lines[-1]}]."
        )
    if like := [n for n, c in remarks if n >= lines[0] and len(c) == width and _is_value(c[-1])]:
        warn(
            f"{len(like)} line(s) that look like data were left out as comments, the first being "
            f"line {like[0]}. To read them, pass comments=False."
        )
    headings = (headings + [""] * width)[:width]
    used = [n for n in range(width) if headings[n] or columns[n].strip()]
    if names is not None and not len(names) == len(set(names)) == len(used):
        raise ValueError(f"names must list {len(used)} different names, not {names!r}.")
    labels = _names([headings[n] for n in used]) if names is None else list(names)
    named = dict(zip(labels, used, strict=True))
    return Sheet(
        {name: columns[n] for name, n in named.items()},
        lines,
        [(separator or " ").join(cells).strip(" ,;\t") for _, cells in sorted(notes + remarks)],
        {k: units[n].strip("()[]") for k, n in named.items() if len(units) >= width and units[n]},
    )
