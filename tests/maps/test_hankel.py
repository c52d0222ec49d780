import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import j1

import gfilters as gf


@given(st.floats(1e-3, 1e4), st.floats(0.01, 2000))
def test_disc(radius, phase):
    result = gf.hankel_transform(lambda r: 1, phase / radius, radius)
    assert result / (np.pi * radius**2) == pytest.approx(2 * j1(phase) / phase, abs=1e-12)


def test_narrow_peak_and_shape_of_the_result():
    k = np.array([[0, 1], [-3, 5.0]])
    result = gf.hankel_transform(lambda r: np.exp(-1000 * r), k, 10)
    np.testing.assert_allclose(result, 2 * np.pi * 1000 / (1000**2 + k**2) ** 1.5, rtol=1e-9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((np.cos, 1, np.inf), "radius"),
        ((np.cos, [np.nan], 1), "NaN"),
        (([1, 2], 1, 1), "function of distance"),
        ((lambda r: r * np.nan, 1, 1), "result of function"),
        ((np.cos, 1e3, 1e3), "matching units"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        gf.hankel_transform(*arguments)
