"""Grids listed as a table, one node to a row."""

from typing import Any

import numpy as np

from .._validate import Array
from .grid_formats import EAST, NORTH, Stored, choose, require_nodes
from .spelling import dummy_values
from .tables import column_named, parse_table, report_dummies


def _lattice(positions: Array) -> tuple[Array, Array]:
    """Return evenly spaced nodes, and the node on which each position lies."""
    levels = np.unique(positions).astype(float)
    gaps = np.diff(levels)
    gaps = gaps[gaps > 1e-9 * np.ptp(levels)]
    if gaps.size:
        step = gaps[gaps < 1.5 * gaps.min()].mean()
        count = np.rint(gaps / step).sum()
        index = (positions - levels[0]) * (count / np.ptp(levels))
        if np.abs(index - np.rint(index)).max() <= 0.05 and count < 100 * levels.size:
            return np.linspace(levels[0], levels[-1], int(count) + 1), np.rint(index).astype(int)
    raise ValueError(
        "Its points are not the nodes of a grid. For scattered stations use gf.read_table and "
        "then gf.grid_stations."
    )


def xyz(data: bytes, variable: str | int | None, options: dict[str, Any]) -> Stored:
    table, lines = parse_table(data, **options)
    names = [str(name) for name in table.select_dtypes("number")]
    if len(names) < 3:
        raise ValueError(
            "It is not netCDF, GeoTIFF, Surfer, ESRI ASCII or GXF, nor a table of x, y and value."
        )
    east, north = ([n for n in names if kind.fullmatch(n.lower())] for kind in (EAST, NORTH))
    x, y = (east[0], north[0]) if east and north else names[:2]
    rest = [name for name in names if name not in (x, y)]
    name = choose(rest, variable and column_named(str(variable), rest, "variable"))
    if (blank := table[[x, y]].isna().any(axis=1).to_numpy()).any():
        raise ValueError(f"Line {lines[int(blank.argmax())]} lacks a coordinate. Mend it.")
    (eastings, column), (northings, row) = (_lattice(table[axis].to_numpy()) for axis in (x, y))
    require_nodes(northings.size, eastings.size)
    if northings.size * eastings.size > 20 * len(table):
        raise ValueError(
            "Its points fill under 5 % of a grid. Use gf.read_table, gf.grid_stations."
        )
    node = row * eastings.size + column
    if (counts := np.bincount(node)).max() > 1:
        first, second = (lines[int(n)] for n in np.flatnonzero(node == counts.argmax())[:2])
        raise ValueError(
            f"Line {first} and line {second} give the same node. Remove one, or average them "
            "with gf.read_table and gf.grid_stations."
        )
    values = np.full((northings.size, eastings.size), np.nan)
    values[row, column] = table[name]
    if "missing" not in options:  # XYZ has no header in which to declare its blanks
        values[np.isin(values, dummy_values(values))] = np.nan
    elif options["missing"] is None:
        report_dummies(table, None)
    label = None if name.startswith("column_") else name
    return Stored(values, eastings, northings, label, {}, x[:3] == "lon", named=x[:4] == "east")
