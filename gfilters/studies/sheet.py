"""Direct current in a thin sheet whose conductance varies from place to place."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.linalg import splu

from .._validate import Array, finite_array, require_non_negative
from ..maps.continuation import continue_upward
from ..maps.raster import Grid, Raster, Spacing, unpack

__all__ = ["SheetFields", "thin_sheet"]

# Beyond the map, cells grow by this factor until they reach this many times its size.
_GROWTH, _REACH = 1.35, 20
_MAX_NODES = 10**6


@dataclass(frozen=True, eq=False)
class SheetFields:
    """The horizontal fields on the ground, as grids.

    Attributes
    ----------
    ex : grid
        The eastward electric field, in volts per unit length.
    ey : grid
        The northward electric field.
    hx : grid
        The eastward magnetic field, in amperes per unit length.
    hy : grid
        The northward magnetic field.
    """

    ex: Grid
    ey: Grid
    hx: Grid
    hy: Grid

    @property
    def impedance(self) -> Grid:
        """The length of E over that of H, in ohms (Szarka 1983, equation 10)."""
        return np.hypot(self.ex, self.ey) / np.hypot(self.hx, self.hy)


def _injection(raster: Raster, electrodes: ArrayLike) -> Array:
    """Share each electrode's current among the four nodes round it."""
    table = finite_array("electrodes", electrodes).astype(float)
    if table.ndim != 2 or table.shape[1] != 3:
        raise ValueError("Give electrodes as a list of (easting, northing, current).")
    currents = table[:, 2]
    if not currents.any() or abs(currents.sum()) > 1e-6 * np.abs(currents).sum():
        raise ValueError(
            f"The currents are {currents.tolist()}, but what goes into the ground must come out. "
            "Give at least two electrodes, with currents that sum to zero."
        )
    rows, columns = raster.values.shape
    injected = np.zeros((rows, columns))
    for east, north, current in table:
        column = (east - raster.easting[0]) / raster.dx
        row = (north - raster.northing[0]) / raster.dy
        if not (-1e-6 <= column <= columns - 1 + 1e-6 and -1e-6 <= row <= rows - 1 + 1e-6):
            raise ValueError(f"The electrode at ({east:g}, {north:g}) is off the grid: enlarge it.")
        shares = (
            np.maximum(1 - np.abs(np.arange(count) - at), 0)
            for count, at in ((rows, row), (columns, column))
        )
        injected += current * np.outer(*shares)
    return injected


def _widths(count: int, step: float, extent: float) -> tuple[Array, int]:
    """Give the widths of the cells along one axis, and how many were added at each end."""
    added = int(np.ceil(np.log1p(_REACH * extent / step * (_GROWTH - 1)) / np.log(_GROWTH)))
    outer = step * _GROWTH ** np.arange(added)
    return np.concatenate([outer[::-1], np.full(count, step), outer]), added


def _sheet_current(conductance: Array, injected: Array, dy: float, dx: float) -> Array:
    """Balance the currents of every cell. Return the current per unit width, (east, north)."""
    rows, columns = conductance.shape
    extent = max(rows * dy, columns * dx)
    (high, south), (wide, west) = _widths(rows, dy, extent), _widths(columns, dx, extent)
    margins = ((south, south), (west, west))
    padded = np.pad(conductance, margins, mode="edge")
    # Between two nodes lie two half cells in series.
    half_x, half_y = wide / (2 * padded), high[:, None] / (2 * padded)
    link_x = high[:, None] / (half_x[:, 1:] + half_x[:, :-1])
    link_y = wide / (half_y[1:] + half_y[:-1])

    def difference(size: int) -> sparse.sparray:
        return sparse.eye_array(size - 1, size, k=1) - sparse.eye_array(size - 1, size)

    along_x = sparse.kron(sparse.eye_array(high.size), difference(wide.size), format="csr")
    along_y = sparse.kron(difference(high.size), sparse.eye_array(wide.size), format="csr")
    matrix = along_x.T @ sparse.diags_array(link_x.ravel()) @ along_x
    matrix += along_y.T @ sparse.diags_array(link_y.ravel()) @ along_y
    # Only differences of potential matter, so the first cell is held at zero.
    solver = splu(
        matrix.tocsc()[1:, 1:], permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True}
    )
    potential = np.r_[0, solver.solve(np.pad(injected, margins).ravel()[1:])].reshape(padded.shape)

    east = -(link_x * np.diff(potential, axis=1))[south:-south, west - 1 : west + columns] / dy
    north = -(link_y * np.diff(potential, axis=0))[south - 1 : south + rows, west:-west] / dx
    return np.array([east[:, 1:] + east[:, :-1], north[1:] + north[:-1]]) / 2


def thin_sheet(
    conductance: Grid, electrodes: ArrayLike, *, depth: float = 0.0, spacing: Spacing = None
) -> SheetFields:
    """Compute the fields of electrodes on a conducting sheet that lies on an insulator.

    Solves div(S grad U) = −(the current fed in) by finite volumes. Beyond the map the sheet goes
    on with the conductance of the nearest edge. A real layer behaves as a sheet only at more than
    about twice its thickness from an electrode or from a step in its floor.

    Parameters
    ----------
    conductance : grid
        S, the thickness over the resistivity, in siemens.
    electrodes : list of (easting, northing, current)
        On the grid, with currents in amperes into the ground that sum to zero. Their cables lie
        on the ground, where they add nothing to the horizontal magnetic field.
    depth : float
        Where the currents flow that a uniform sheet would not have, in the unit of the
        coordinates. Their magnetic field is continued upward by this much. At 0 the impedance is
        2/S at every node by construction.
    spacing : float or (northing, easting), for a plain array only
        Its south-west node is then at (0, 0).

    Returns
    -------
    SheetFields

    Examples
    --------
    Midway between electrodes 20 apart, each drives the field I/(2πrS), with r = 10:

    >>> fields = thin_sheet(np.full((41, 41), 50), [(10, 20, 1), (30, 20, -1)], spacing=1)
    >>> round(float(fields.ex[20, 20] * 2 * np.pi * 10 * 50), 1)
    2.0
    """
    require_non_negative(depth=depth)
    raster = unpack(conductance, spacing)
    sheet = finite_array("conductance", raster.values).astype(float)
    if not (sheet > 0).all():
        raise ValueError(
            f"conductance must be above zero, but the least is {sheet.min():g}. "
            "Give an outcrop of basement a small value instead."
        )
    if sheet.size > _MAX_NODES:
        raise ValueError(f"{sheet.size} nodes are too many; coarsen the grid to {_MAX_NODES}.")
    injected, steps = _injection(raster, electrodes), (raster.dy, raster.dx)
    current = felt = _sheet_current(sheet, injected, *steps)
    if depth:
        # The field of a uniform sheet is the same at whatever depth its currents flow.
        normal = _sheet_current(np.ones_like(sheet), injected, *steps)
        felt = normal + [continue_upward(part, depth, spacing=steps) for part in current - normal]
    return SheetFields(*map(raster.restore, (*(current / sheet), felt[1] / 2, -felt[0] / 2)))
