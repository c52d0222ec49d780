import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gfilters as gf


@given(st.floats(-50, 50), st.floats(0.1, 10))
def test_alias_is_in_the_band_and_gives_the_same_samples(frequency, spacing):
    alias, x = gf.alias_frequency(frequency, spacing), spacing * np.arange(8)
    assert abs(alias) * spacing <= 0.5 + 1e-12
    assert np.exp(2j * np.pi * alias * x) == pytest.approx(np.exp(2j * np.pi * frequency * x))


@given(st.lists(st.floats(-10, 10), min_size=1, max_size=20), st.none() | st.integers(1, 9))
def test_curve_passes_through_the_samples(samples, half_width):
    at = 3 + 0.25 * np.arange(len(samples))
    rebuilt = gf.sinc_interpolate(samples, 0.25, at, start=3, half_width=half_width)
    assert rebuilt == pytest.approx(samples, abs=1e-12)


def test_band_limited_curve_comes_back_in_every_block():
    at, x = 0.2 * np.arange(-40, 41), np.linspace(-2, 2, 30001)
    rebuilt = gf.sinc_interpolate(np.exp(-np.pi * at**2), 0.2, x, start=at[0])
    assert abs(rebuilt - np.exp(-np.pi * x**2)).max() < 1e-8


def test_window_mends_the_error_from_the_ends():
    wave, x = np.cos(0.9 * np.arange(25)), np.linspace(9, 15, 50)
    plain, windowed = (
        abs(gf.sinc_interpolate(wave, 1, x, half_width=width) - np.cos(0.9 * x)).max()
        for width in (None, 8)
    )
    assert windowed < 1e-3 < plain


@pytest.mark.parametrize(
    ("samples", "spacing", "cause"),
    [([], 1, "empty"), ([1, np.nan], 1, "NaN"), ([1], 0, "spacing")],
)
def test_bad_input(samples, spacing, cause):
    with pytest.raises(ValueError, match=cause):
        gf.sinc_interpolate(samples, spacing, 0.5)
