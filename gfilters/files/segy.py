"""Seismic traces from SEG-Y files."""

import struct

import numpy as np
import xarray as xr

from .._validate import Array, require_positive
from . import opening
from .opening import PathLike, local_file, need, warn

__all__ = ["read_segy"]

_FORMATS = {1, 2, 3, 5, 6, 8, 9, 10, 11, 12, 16}  # the codes of the sample types that segyio reads


def section(traces: Array, dt: float, start: float = 0.0) -> xr.DataArray:
    """Label a seismic section."""
    coords = {"trace": np.arange(len(traces)), "time": start + dt * np.arange(traces.shape[1])}
    return xr.DataArray(traces, coords=coords, dims=("trace", "time"), attrs={"dt": dt})


def _byte_order(header: bytes) -> str:
    if len(header) == 3600:
        for order, sign in {"big": ">", "little": "<"}.items():
            if struct.unpack_from(f"{sign}h", header, 3224)[0] in _FORMATS:
                return order
    raise ValueError(
        "It is not SEG-Y: its header names no known type of sample. Unpack it if it is "
        "compressed, and convert it if it is SEG-2, SEG-D or Seismic Unix."
    )


def read_segy(
    path: PathLike, *, traces: slice | None = None, dt: float | None = None
) -> xr.DataArray:
    """Read the traces of a SEG-Y file, in the file's order and without their geometry.

    Parameters
    ----------
    path : str or path
        A local file, in either byte order, whose traces all have the same length.
    traces : slice, optional
        Such as ``slice(0, 500)``, to read part of a large file.
    dt : float, optional
        The sampling interval in seconds, in place of that in the headers.

    Returns
    -------
    xarray.DataArray
        With the dimensions ``trace`` (counted from 0) and ``time`` (s, starting at the first
        trace's recording delay), and the interval in ``attrs["dt"]``.

    Examples
    --------
    ::

        section = gf.read_segy("line.sgy")
        sharper = gf.deconvolve_lms(section, 20)
    """
    if traces is not None and not isinstance(traces, slice):
        raise ValueError(f"traces must be a slice, such as slice(0, 500), not {traces!r}.")
    if dt is not None:
        require_positive(dt=dt)
    with local_file(path) as name:
        with name.open("rb") as stream:
            order = _byte_order(stream.read(3600))
        segyio = need("segyio", "Reading SEG-Y")
        try:
            with segyio.open(name, ignore_geometry=True, endian=order) as file:
                part = traces or slice(None)
                numbers = range(file.tracecount)[part]
                if not numbers:
                    raise ValueError(f"traces= selects none of its {file.tracecount} traces.")
                kind = np.result_type(file.dtype, np.float32)
                if len(numbers) * len(file.samples) * kind.itemsize > opening.MAX_BYTES:
                    raise ValueError(
                        f"{len(numbers)} traces are more than the limit of "
                        f"{opening.MAX_BYTES / 1e6:g} MB. Read a part with traces=slice(0, 1000)."
                    )
                if dt is None:
                    # Both fields are unsigned, though segyio reads them as signed.
                    stated = file.bin[segyio.su.hdt], file.header[0][segyio.su.dt]
                    micro = {interval % 2**16 for interval in stated} - {0}
                    if len(micro) != 1:
                        raise ValueError(
                            f"Its headers give the sampling interval as {stated[0]} and "
                            f"{stated[1]} µs. Pass the right one as dt=, in seconds."
                        )
                    dt = micro.pop() / 1e6
                delays = file.attributes(segyio.su.delrt)[part]
                scalar = file.header[numbers[0]][segyio.TraceField.ScalarTraceHeader]
                values = file.trace.raw[part].astype(kind, copy=False)
        except (RuntimeError, OSError, IndexError) as error:
            raise ValueError(
                f"It is cut short, or its traces differ in length ({error}). Export it again "
                "with traces of one length."
            ) from error
    if np.ptp(delays):
        warn("The traces have different recording delays. The time axis is that of the first.")
    # Before revision 1 the scalar's place was free for other uses, so trust only its legal values.
    scale = abs(scalar) ** float(np.sign(scalar)) if abs(scalar) in (10, 100, 1000, 10000) else 1
    return section(values, dt, float(delays[0]) * scale / 1e3).assign_coords(
        trace=np.array(numbers)
    )
