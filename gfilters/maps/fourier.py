"""The one FFT routine behind every filter of a map."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from .._validate import Array, require_choice, require_finite
from .edges import Plane, bridge, fill_blanks, outline_plane, padded_shape
from .raster import Grid, Raster, Spacing, unpack

__all__ = ["apply_transfer"]

Transfer = Callable[[Array, Array], ArrayLike]

# A transfer function is asked for this many values at a time, so that its arrays stay in cache.
_BLOCK = 2**14
# Rows are padded and transformed this many nodes at a time, for the same reason.
_BAND = 2**17
# Threads cost more than they save on fewer nodes than this.
_THREADED = 2**18


def radial(kx: Array, ky: Array) -> Array:
    """Compute the radial wavenumber, several times faster than `numpy.hypot`."""
    return np.sqrt(kx * kx + ky * ky)


def _sample(transfer: Transfer, kx: ArrayLike, ky: ArrayLike) -> Array:
    """Evaluate a transfer function on a row of ``kx`` and a column of ``ky``."""
    kx, ky = np.reshape(kx, (1, -1)), np.reshape(ky, (-1, 1))
    gain = np.asarray(transfer(kx, ky))
    try:
        return np.broadcast_to(gain, (ky.size, kx.size))
    except ValueError:
        raise ValueError(
            f"transfer returned the shape {gain.shape} for {ky.size} × {kx.size} wavenumbers. "
            "It must compute one gain from each kx and ky that it is given."
        ) from None


def _require_real_output(transfer: Transfer, kx: Array, ky: Array) -> None:
    kx, ky = kx[1 :: max(kx.size // 4, 1)], ky[1 :: max(ky.size // 8, 1)]
    gain, opposite = _sample(transfer, kx, ky), _sample(transfer, -kx, -ky)
    if np.any(np.abs(gain - np.conj(opposite)) > 1e-5 * np.abs(gain).max()):
        raise ValueError(
            "This transfer function would make the map complex: transfer(-kx, -ky) must be the "
            "conjugate of transfer(kx, ky). A derivative, for one, is 1j * kx and not kx."
        )


def _response_to_slope(transfer: Transfer, kx: float, ky: float) -> float:
    """Give the constant that a filter adds to a plane of unit slope along a tiny (kx, ky).

    It is the slope of the imaginary part at the origin: 1 for a derivative in that direction,
    0 for a symmetric filter. A filter that jumps at the origin has none, and adds nothing.
    """
    near, far = (_sample(transfer, n * kx, n * ky).item().imag / (n * (kx + ky)) for n in (1, 2))
    return 2 * near - far if abs(near - far) < 1e-3 * abs(near) else 0.0


class MapSpectrum:
    """The spectrum of a map, with the plane and the blanks that were taken out to compute it."""

    def __init__(self, raster: Raster, pad: bool) -> None:
        require_choice((True, False), pad=pad)
        self.raster = raster
        self.blank = np.isnan(raster.values)
        if self.blank.all():
            raise ValueError("Every node of the grid is blank (NaN): there is nothing to filter.")
        rows, columns = raster.values.shape
        self.shape = padded_shape((rows, columns)) if pad else (rows, columns)
        self.workers = -1 if rows * columns >= _THREADED else 1
        self.kx = 2 * np.pi * fft.rfftfreq(self.shape[1], raster.dx)
        self.ky = 2 * np.pi * fft.fftfreq(self.shape[0], raster.dy)
        self.plane = outline_plane(raster.values, self.blank) if pad else Plane()

        values, plane = raster.values, self.plane
        if self.blank.any():
            filled = fill_blanks(plane.remove_from(values, np.empty_like(values)))
            values, plane = filled.astype(values.dtype, copy=False), Plane()
        spectrum = np.empty((self.shape[0], self.kx.size), np.result_type(values, np.complex64))

        def transform_rows(band: slice) -> None:
            wide = np.empty((band.stop - band.start, self.shape[1]), values.dtype)
            plane.from_row(band.start).remove_from(values[band], wide[:, :columns])
            if pad:
                bridge(wide.T, columns)
            spectrum[band] = fft.rfft(wide)

        self._in_bands(transform_rows)
        # Padding is linear, so the added rows can be made from rows already transformed.
        if pad:
            bridge(spectrum, rows)
        self.values = fft.fft(spectrum, axis=0, overwrite_x=True, workers=self.workers)

    def _in_bands(self, job: Callable[[slice], None]) -> None:
        """Run a job on every band of the map's rows, on all cores if the map is large."""
        rows, step = len(self.blank), max(_BAND // self.shape[1], 1)
        bands = [slice(start, min(start + step, rows)) for start in range(0, rows, step)]
        if self.workers == 1:
            list(map(job, bands))
        else:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(job, bands))

    def _to_map(self, rows: Array, plane: Plane) -> Array:
        """Transform the rows back, cut off the padding and add a plane."""
        result = np.empty_like(self.raster.values, order="C")

        def restore_rows(band: slice) -> None:
            values = fft.irfft(rows[band], self.shape[1])[:, : result.shape[1]]
            with np.errstate(all="ignore"):
                plane.from_row(band.start).add_to(values, result[band])

        self._in_bands(restore_rows)
        return result

    def filtered(
        self, transfer: Transfer, *, at_zero: float | None = None, last: bool = False
    ) -> Array:
        """Apply a transfer function. The ``last`` one may overwrite the spectrum to save memory."""
        with np.errstate(all="ignore"):
            _require_real_output(transfer, self.kx, self.ky)
            if at_zero is None:
                at_zero = _sample(transfer, 0.0, 0.0).item().real
            if not np.isfinite(at_zero):
                raise ValueError(
                    "The transfer function has no value at kx = ky = 0. Say what becomes of the "
                    "map's level with at_zero=: 0 removes it and 1 keeps it."
                )
            product = self._multiply(transfer, at_zero, self.values if last else self.values.copy())
            product = fft.ifft(product, axis=0, overwrite_x=True, workers=self.workers)
            plane = Plane(*(at_zero * part for part in self.plane))
            plane = plane._replace(level=plane.level + self._level_from_slope(transfer))
        result = self._to_map(product, plane)
        if not np.isfinite(result).all():
            raise ValueError(
                "The filter overflows, or is NaN, at some wavenumber of this grid. Check the "
                "units of its parameters, and damp or cut off its gain for short waves."
            )
        result[self.blank] = np.nan
        return result

    def _multiply(self, transfer: Transfer, at_zero: float, spectrum: Array) -> Array:
        step = max(_BLOCK // self.kx.size, 1)
        middle = self.ky.size // 2
        total, nyquist = spectrum[0, 0], spectrum[middle].copy()
        for start in range(0, self.ky.size, step):
            block = slice(start, start + step)
            spectrum[block] *= _sample(transfer, self.kx, self.ky[block])
        if self.ky.size % 2 == 0:
            # This row stands for +ky and −ky alike. The inverse FFT sees to the last column.
            both = _sample(transfer, self.kx, self.ky[middle] * np.array([1, -1]))
            spectrum[middle] = nyquist * both.mean(axis=0)
        spectrum[0, 0] = total * at_zero
        return spectrum

    def _level_from_slope(self, transfer: Transfer) -> float:
        tiny = 1e-6 * min(self.kx[1], abs(self.ky[1]))
        east = self.plane.east / self.raster.dx * _response_to_slope(transfer, tiny, 0.0)
        north = self.plane.north / self.raster.dy * _response_to_slope(transfer, 0.0, tiny)
        return east + north


def apply_transfer(
    grid: Grid,
    transfer: Transfer,
    *,
    pad: bool = True,
    spacing: Spacing = None,
    at_zero: float | None = None,
    same_units: bool = False,
) -> Grid:
    """Multiply the spectrum of a map by a transfer function.

    Parameters
    ----------
    grid : grid
        Blanks (NaN) are filled with a smooth surface for the transform, and blanked again.
    transfer : callable
        ``transfer(kx, ky)`` gives the gain for the wave exp(i(kx·x + ky·y)). It is called many
        times, each with a row of ``kx`` (east) and a column of ``ky`` (north) in radians per
        unit length, so each gain must depend on its own wavenumber only.
    pad : bool
        By default a plane is fitted to the outline of the data and taken out, and the rest is
        faded to zero in a margin a quarter to a half as wide as the map. The plane is filtered
        exactly and put back. With False the map is one tile of a periodic pattern.
    spacing : float or (northing, easting), for a plain array only
    at_zero : float, optional
        The gain for the level and the plane, in place of ``transfer(0, 0)``.
    same_units : bool
        Whether the result keeps the grid's ``units`` attribute.

    Returns
    -------
    grid
        With the input's type, axis order and coordinates. float32 stays float32.

    Examples
    --------
    The eastward derivative of a ramp:

    >>> ramp = 58000 + 3 * np.arange(4) + np.zeros((2, 1))
    >>> apply_transfer(ramp, lambda kx, ky: 1j * kx, spacing=1).round(6)
    array([[3., 3., 3., 3.],
           [3., 3., 3., 3.]])
    """
    if not callable(transfer):
        raise ValueError("transfer must be a function of (kx, ky), such as lambda kx, ky: 1j * kx.")
    if at_zero is not None:
        require_finite(at_zero=at_zero)
    raster = unpack(grid, spacing)
    result = MapSpectrum(raster, pad).filtered(transfer, at_zero=at_zero, last=True)
    return raster.restore(result, same_units=same_units)
