import tracemalloc

import mpmath
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gfilters as gf

METHODS = ["parabolic", "exponential"]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(24)


def integrate(curve, start, end, f):
    t = (start + end) / 2 + (end - start) / 2 * NODES
    return (end - start) / 2 * np.exp(-2j * np.pi * np.outer(f, t)) @ (WEIGHTS * curve(t))


def by_quadrature(t, x, f, method):
    """Draw the curve through the samples with numpy, and integrate it by Gauss's rule."""
    total = 0
    for n in range(t.size - 1):
        if method == "parabolic":
            first = min(n - n % 2, t.size - 3)
            curve = np.polynomial.Polynomial.fit(t[first : first + 3], x[first : first + 3], 2)
        else:
            curve = lambda s: np.exp(np.interp(s, t, np.log(x)))  # noqa: E731
        total += integrate(curve, t[n], t[n + 1], f)
    return total


@pytest.mark.parametrize("count", [3, 4, 9, 10])
@pytest.mark.parametrize("f", [0, 1e-300, 1e-12, 1e-5, 0.0105, 0.0107, 0.05, 0.7, -3.1])
def test_a_parabola_is_transformed_exactly(count, f):
    t = 1 + 3 * np.linspace(0, 1, count) ** 2
    with mpmath.workdps(30):
        exact = mpmath.quad(
            lambda s: (2 - s + 3 * s**2) * mpmath.expjpi(-2 * f * s), np.linspace(1, 4, 7).tolist()
        )
    assert abs(gf.fourier_uneven(t, 2 - t + 3 * t**2, f) - complex(exact)) < 2e-12


@pytest.mark.parametrize("tau", [0.01, 1, 1e13])
def test_an_exponential_is_transformed_exactly(tau):
    t, f = np.array([0, 0.01, 0.5, 3]), np.array([0, 1e-14, 1e-6, 0.3, -40.1])
    rate = 1 / tau + 2j * np.pi * f
    result = gf.fourier_uneven(t, np.exp(-t / tau), f, "exponential")
    np.testing.assert_allclose(result, -np.expm1(-3 * rate) / rate, rtol=1e-10)


@given(st.integers(0, 10**6), st.integers(3, 14), st.sampled_from(METHODS))
def test_any_samples_agree_with_quadrature(seed, count, method):
    rng = np.random.default_rng(seed)
    t = rng.normal() + np.cumsum(rng.uniform(0.02, 1, count))
    x = np.exp(-np.cumsum(rng.uniform(0.01, 2, count)))
    x = rng.normal(size=count) if method == "parabolic" else x
    f = np.r_[0, rng.uniform(-3, 3, 5)]
    expected = by_quadrature(t, x, f, method)
    np.testing.assert_allclose(gf.fourier_uneven(t, x, f, method), expected, atol=1e-10)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("offset", [-1e6, 1_700_000_000, 2.0**40])
def test_a_late_start_only_turns_the_phase(method, offset):
    t, f = np.arange(20) ** 2 / 64, np.array([0, 2.0**-30, 0.375, 3 + 2.0**-12])
    turn = np.array([complex(mpmath.expjpi(-2 * mpmath.mpf(one) * offset)) for one in f])
    early, late = (gf.fourier_uneven(s, np.exp(-t), f, method) for s in (t, t + offset))
    np.testing.assert_allclose(late, early * turn, rtol=1e-12)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("samples", "frequencies"), [(100_000, 30), (41, 80_000)])
def test_large_jobs_are_right_and_take_little_memory(method, samples, frequencies):
    t, f = 2 * np.linspace(0, 1, samples) ** 1.5, np.linspace(0, 20, frequencies)
    tracemalloc.start()
    result = gf.fourier_uneven(t, np.exp(-t), f, method)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    rate = 1 + 2j * np.pi * f
    np.testing.assert_allclose(result, -np.expm1(-2 * rate) / rate, atol=1e-5)
    assert peak < 12e6  # a complex table of all pairs would take 48 MB


def test_shapes_types_and_inputs():
    t, x = np.array([0, 1, 3], np.float32), pd.Series([3, 2, 1], index=[7, 8, 9])
    assert gf.fourier_uneven(t, x, np.ones((2, 4))).shape == (2, 4)
    assert gf.fourier_uneven(t, x, []).shape == (0,)
    assert isinstance(gf.fourier_uneven(t, x, 0.2), complex)
    assert t.tolist() == [0, 1, 3] and x.tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    ("t", "x", "method", "message"),
    [
        ([0, 2, 1], [3, 2, 1], "parabolic", "must increase.*Sort"),
        ([0, 1, 1], [3, 2, 1], "exponential", "repeated.*Average"),
        ([0, 1, 2], [3, 2], "parabolic", "one x for each time"),
        ([0, 1], [3, 2], "parabolic", "at least 3"),
        ([0], [3], "exponential", "at least 2"),
        ([0, 1, 2], [3, np.nan, 1], "parabolic", "NaN"),
        ([0, 1, 2], [3, 2, 0], "exponential", r"positive.*x\[2\].*parabolic"),
        ([0, 1, 2], [3, 2, 2], "exponential", r"falls.*x\[1\].*parabolic"),
        ([0, 1, 2], [3, 2, 1], "cubic", "method must be one of"),
        (pd.date_range("2020", periods=3), [3, 2, 1], "parabolic", "seconds"),
    ],
)
def test_bad_input(t, x, method, message):
    with pytest.raises(ValueError, match=message):
        gf.fourier_uneven(t, x, [1.0], method)


@pytest.fixture(scope="module")
def decays(field_file):
    gates = pd.read_csv(field_file("ip-decays.csv")).filter(regex=r"^m_\d+ms$")
    assert gates.shape == (565, 20)
    return np.array([int(name[2:-2]) / 1000 for name in gates]), gates.to_numpy()


@pytest.mark.parametrize("gates", [range(20), range(19), [0, 1, 2, 4, 6, 9, 13, 19]])
def test_parabolas_take_every_real_decay(decays, gates):
    t, x, f = decays[0][gates], decays[1][:, gates], np.array([0, 1e-9, 0.3, 2, 6.25])
    # The formula is linear, so the quadrature of single spikes gives that of every decay.
    kernel = np.array([by_quadrature(t, spike, f, "parabolic") for spike in np.eye(t.size)])
    for decay in x:
        result = gf.fourier_uneven(t, decay, f)
        np.testing.assert_allclose(result, decay @ kernel, atol=1e-12 * abs(decay).max())


def test_exponentials_take_the_clean_real_decays_and_refuse_the_rest(decays):
    t, f, taken = decays[0], np.array([0, 0.3, 2]), 0
    for x in decays[1]:
        if x.min() <= 0 or np.diff(x).max() >= 0:
            with pytest.raises(ValueError, match='Use method="parabolic"'):
                gf.fourier_uneven(t, x, f, "exponential")
            continue
        result = gf.fourier_uneven(t, x, f, "exponential")
        np.testing.assert_allclose(result, by_quadrature(t, x, f, "exponential"), rtol=1e-10)
        assert abs(result - gf.fourier_uneven(t, x, f)).max() < 0.01 * abs(result[0])
        taken += 1
    assert taken == 155
