import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

import gfilters as gf


def test_response_is_butterworth():
    f = np.array([1.0, 15, 72, 250, 500, 900])
    expected = ((1 + (72 / f) ** 4) * (1 + (f / 250) ** 12)) ** -0.5
    np.testing.assert_allclose(abs(gf.Seismograph(low_cut=72).response(f)), expected)


def test_digitize_follows_the_differential_equation():
    t = np.arange(6400) / 32000
    voltage = 100 * np.exp(-(((t - 0.18) / 0.003) ** 2))  # late, so that wrapping would show
    expected = voltage
    for order, corner, kind in [(2, 10, "highpass"), (6, 250, "lowpass")]:
        system = signal.butter(order, 2 * np.pi * corner / 1000, kind, analog=True)
        expected = signal.lsim(system, expected, 1000 * t)[1]
    counts = gf.Seismograph(gain=4).digitize(voltage, oversampling=32)
    np.testing.assert_allclose(counts, 4 * expected[::32], atol=0.52)


def test_the_high_cut_prevents_aliasing():
    whine = 400 * np.sin(2 * np.pi * 880 * np.arange(4800) / 8000)
    bare = gf.Seismograph(anti_alias=False).digitize(whine, oversampling=8)[100:]
    assert np.fft.rfftfreq(500, 0.001)[abs(np.fft.rfft(bare)).argmax()] == 120
    assert not gf.Seismograph().digitize(whine, oversampling=8)[100:-20].any()


def test_clipping_and_the_end_of_the_memory():
    counts = gf.Seismograph().digitize(1e4 * np.sin(np.arange(2000)).reshape(2, -1))
    assert (counts.shape, counts.min(), counts.max()) == ((2, 682), -512, 511)


@given(st.integers(-512, 511), st.integers(1, 300))
def test_the_memory_is_a_16_bit_adder(count, blows):
    records = np.full((blows, 2), count)
    instrument = gf.Seismograph()
    np.testing.assert_array_equal(instrument.stack(records), records.sum(axis=0, dtype=np.int16))
    if blows <= instrument.max_stacks:
        assert instrument.stack(records)[0] == count * blows


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gf.Seismograph(dt=1), "in seconds"),
        (lambda: gf.Seismograph(word_bits=8), "word_bits"),
        (lambda: gf.Seismograph(memory=10), "memory"),
        (lambda: gf.Seismograph().digitize([]), "shaped"),
        (lambda: gf.Seismograph().digitize([np.nan]), "NaN"),
        (lambda: gf.Seismograph().stack([[0.5]]), "Digitize"),
        (lambda: gf.Seismograph().stack([[512]]), "Digitize"),
        (lambda: gf.Seismograph().stack([1, 2]), "blows"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
