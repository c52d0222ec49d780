"""Cut text or a worksheet into numbered rows of cells, without judging what they mean."""

import csv
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, TypeAlias

from .opening import need, warn
from .spelling import is_number, is_numeric

Row: TypeAlias = tuple[int, list[str]]

SAMPLE = 500  # rows from which the layout is judged
# A spreadsheet's errors also begin with #, but they are cells.
COMMENT = re.compile(r"\s*(?:#+(?!N/A|[A-Z/0]+[!?])|%+|/+|!+|>|```)")
_CELL = re.compile(r'"([^"]*)"|((?:\S*\d[-/.]\d+[-/.]\d+ (?=\d+:\d))?\S+(?: [(\[]\S*[)\]])?)')
# Ways to cut space-aligned text: at any space; sparing quotes, "g (mGal)" and a date with its
# time; at two spaces or more.
_CUTTERS: list[Callable[[str], list[str]]] = [
    str.split,
    lambda line: [quoted or bare for quoted, bare in _CELL.findall(line)],
    lambda line: re.split(r"\s{2,}|\t", line.strip()),
]


def lines_of(text: str) -> Iterator[str]:
    """Yield the lines with their ends, holding only a block of them at a time."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 2**16) + 1 or len(text)
        yield from io.StringIO(text[start:end])
        start = end


def usual_width(rows: Iterable[list[str]]) -> tuple[int, int]:
    """Return the commonest number of cells, and how many rows have it."""
    counts = Counter(map(len, rows))
    return max(counts.items(), key=lambda item: item[::-1], default=(0, 0))


def _glued(row: list[str]) -> bool:
    """Tell whether a cell is really several numbers."""
    return any(len(parts := cell.split()) > 1 and all(map(is_number, parts)) for cell in row)


def _separator(sample: list[str], decimal: str | None) -> str:
    for separator in "\t;|,":
        rows = [next(csv.reader([line[:100_000]], delimiter=separator)) for line in sample]
        tail = rows[len(rows) // 2 :]
        width, _ = usual_width(tail)
        if width < 2:
            continue
        first = next(row for row in rows if len(row) == width)
        spaced = _glued(rows[-1]) and len({len(line.split()) for line in sample}) == 1
        if separator in "\t," and (spaced or _glued(first)):
            continue
        if separator == "," and all(re.fullmatch(r"\s*-?\d+,\d+\s*", s) for s in sample[1:]):
            if decimal == "," and (len(rows[0]) == 1 or is_number(sample[0].strip())):
                continue
            if decimal is None and len(rows[0]) == 1:
                raise ValueError(
                    f"{sample[-1].strip()!r} may be one number or two. Pass decimal=',' for one, "
                    "or separator=',' for two."
                )
        return separator
    return " "


def _cutter(sample: list[str]) -> Callable[[str], list[str]]:
    def fit(cut: Callable[[str], list[str]]) -> int:
        rows = list(map(cut, sample))
        width, count = usual_width(rows)
        if any(_glued(row) for row in rows if len(row) == width):
            return 0
        # Every line is "one cell" to a cutter that finds nothing to cut.
        return 0 if width == 1 and any(map(is_numeric, sample[-1].split()[1:])) else count

    quoted = any('"' in line for line in sample)
    return max(_CUTTERS[quoted:], key=fit)


def text_rows(text: str, separator: str | None, decimal: str | None) -> tuple[Iterator[Row], str]:
    """Return the rows of a text table and its separator, which is " " for aligned text."""
    if hint := re.match(r'"?sep=(.)"?\n', text):  # Excel's own first line
        separator, text = separator or hint[1], text[hint.end() - 1 :]
    filled = (line for line in lines_of(text) if line.strip() and not COMMENT.match(line))
    sample = list(islice(filled, SAMPLE))
    separator = separator or _separator(sample, decimal)
    if separator == " ":
        return enumerate(map(_cutter(sample) if sample else str.split, lines_of(text)), 1), " "

    def rows() -> Iterator[Row]:
        reader = csv.reader(lines_of(text), delimiter=separator, skipinitialspace=True, strict=True)
        line = 1
        try:
            for cells in reader:
                yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise ValueError(f"Line {line}: {error}. Is a quotation mark left open?") from error

    return rows(), separator


def _spelled(value: Any) -> str:
    if isinstance(value, float) and re.fullmatch(r"-?\d{1,3}\.\d{3}", repr(value)):
        return f"{value!r}0"  # a stored number is never ambiguous, as the text 1.234 can be
    return "" if value is None else str(value)


def _cells(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # the size that a sheet claims is often wrong
    for line, values in enumerate(sheet.values, 1):
        cells = list(map(_spelled, values))
        while cells and not cells[-1]:
            cells.pop()
        yield line, cells


def _choose_sheet(book: Any, name: str | None) -> Any:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if name is not None:
        if name not in sheets:
            raise ValueError(f"sheet must be one of {list(sheets)}, not {name!r}.")
        return sheets[name]
    tables = [
        title
        for title, sheet in sheets.items()
        if sheet.sheet_state == "visible"
        and sum(any(map(is_numeric, cells)) for _, cells in islice(_cells(sheet), SAMPLE)) > 1
    ]
    if len(tables) > 1:
        raise ValueError(f"The sheets {tables} all hold numbers. Choose one with sheet=.")
    return sheets[tables[0]] if tables else book.worksheets[0]


def _warn_of_unworked_formulas(data: bytes) -> None:
    """A formula written by a script has no result until a spreadsheet program saves the file."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and (
                cell := re.search(
                    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>|</c>)',
                    archive.read(name),
                )
            ):
                return warn(
                    f"The formula in cell {cell[1].decode()} has no stored result, so it is blank. "
                    "Open the workbook in a spreadsheet program and save it."
                )


def sheet_rows(data: bytes, sheet: str | None) -> Iterator[Row]:
    """Yield the rows of a worksheet, with the stored result of each formula."""
    openpyxl = need("openpyxl", "Reading .xlsx")
    try:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        _warn_of_unworked_formulas(data)
        yield from _cells(_choose_sheet(book, sheet))
    except (LookupError, OSError, SyntaxError, TypeError, zipfile.BadZipFile, zlib.error) as error:
        raise ValueError(f"The workbook is damaged ({error}). Save it again.") from error
