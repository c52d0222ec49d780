"""SEG-Y files put together byte by byte."""

import struct
import sys

import numpy as np
import pytest

import gfilters as gf
from gfilters.files import opening

pytest.importorskip("segyio")
TRACES = np.arange(-6, 6).reshape(3, 4)


def segy(order=">", code=5, kind="f4", interval=2000, in_traces=None, delay=0):
    header, label = bytearray(b" " * 3200 + bytes(400)), bytearray(240)
    struct.pack_into(f"{order}5H", header, 3216, interval, 0, 4, 0, code)
    struct.pack_into(f"{order}h", label, 108, delay)
    struct.pack_into(f"{order}2H", label, 114, 4, interval if in_traces is None else in_traces)
    return b"".join([header, *(label + row.astype(order + kind).tobytes() for row in TRACES)])


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(("code", "kind"), [(5, "f4"), (2, "i4"), (3, "i2")])
def test_samples_and_times(saved, order, code, kind):
    section = gf.read_segy(saved(segy(order, code, kind, delay=-10)))
    assert section.dims == ("trace", "time") and section.attrs == {"dt": 0.002}
    assert section.dtype.kind == "f"
    np.testing.assert_array_equal(section, TRACES)
    np.testing.assert_allclose(section.time, [-0.01, -0.008, -0.006, -0.004])


def test_the_interval_is_never_assumed(saved):
    assert gf.read_segy(saved(segy(interval=0, in_traces=40000))).attrs["dt"] == 0.04
    for content in (segy(interval=0), segy(in_traces=4000)):
        with pytest.raises(ValueError, match="dt="):
            gf.read_segy(saved(content))
        assert gf.read_segy(saved(content), dt=0.001).time[1] == 0.001


def test_part_of_a_file_above_the_limit(saved, monkeypatch):
    monkeypatch.setattr(opening, "MAX_BYTES", 40)
    with pytest.raises(ValueError, match="traces=slice"):
        gf.read_segy(saved(segy()))
    part = gf.read_segy(saved(segy()), traces=slice(1, None))
    assert part.trace.values.tolist() == [1, 2]
    np.testing.assert_array_equal(part, TRACES[1:])


def test_refusals(saved, monkeypatch):
    for content, message in ((segy()[:-5], "cut short"), (b"x,y\n" * 2000, "not SEG-Y")):
        with pytest.raises(ValueError, match=message):
            gf.read_segy(saved(content))
    monkeypatch.setitem(sys.modules, "segyio", None)
    with pytest.raises(ImportError, match="pip install segyio"):
        gf.read_segy(saved(segy()))


def test_ibm_floats(format_file):
    path = format_file("npra-31-81-first-24-traces.sgy")
    words = np.fromfile(path, ">u4", offset=3600).reshape(24, -1)[:, 60:].astype(np.int64)
    values = (-1.0) ** (words >> 31) * (words & 0xFFFFFF) * 16.0 ** ((words >> 24 & 127) - 70)
    section = gf.read_segy(path)
    np.testing.assert_allclose(section, values, rtol=1e-6)
    assert section.shape == (24, 1501) and section.attrs["dt"] == 0.004
