import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import j0, j1, k0, struve

import gfilters as gf

WEIGHTS = {
    "uniform": lambda r, b, radius: 1 + 0 * r,
    "gaussian": lambda r, b, radius: np.exp(-r * r / b / b),
    "inverse-square": lambda r, b, radius: b * b / (b * b + r * r),
    "inverse": lambda r, b, radius: b / (b + r),
    "cone": lambda r, b, radius: radius - r,
    "exponential": lambda r, b, radius: np.exp(-r / b),
}
every_weight = pytest.mark.parametrize("weight", WEIGHTS)


def brute_force(grid, x, y, values, radius, weight, width):
    r = np.hypot(grid.easting.values[:, None] - x, grid.northing.values[:, None, None] - y)
    w = np.where(r <= radius, WEIGHTS[weight](r, width, radius), 0)
    with np.errstate(invalid="ignore"):
        return w @ values / w.sum(axis=-1)


@every_weight
@given(
    seed=st.integers(0, 1000),
    spacing=st.floats(0.7, 4),
    radius=st.floats(3, 40),
    region=st.sampled_from([None, (3, 11, -2, 5), (-15, 40, -20, 20)]),
)
def test_against_brute_force(weight, seed, spacing, radius, region):
    x, y, values = np.random.default_rng(seed).uniform([0, -8, -50], [20, 8, 50], (60, 3)).T
    options = {"radius": radius, "weight": weight, "width": 0.3 * radius}
    grid = gf.grid_stations(x, y, values, spacing=spacing, region=region, **options)
    np.testing.assert_allclose(grid, brute_force(grid, x, y, values, **options), atol=1e-9)


def test_many_blocks_far_from_the_origin():
    x, y, values = np.random.default_rng(0).uniform(0, 3000, (3, 3000))
    x, y = x + 500_000, y + 7_000_000
    grid = gf.grid_stations(x, y, values, spacing=100, radius=700)
    np.testing.assert_allclose(grid, brute_force(grid, x, y, values, 700, "gaussian", 350))


def test_nodes_lie_on_multiples_of_the_spacing_and_cover_the_stations():
    grid = gf.grid_stations([-3, 11], [101, 104], [1, 2], spacing=5, radius=4)
    assert grid.dims == ("northing", "easting")
    assert grid.easting.values.tolist() == [-5, 0, 5, 10, 15]
    assert grid.northing.values.tolist() == [100, 105]


def test_a_repeated_position_votes_twice():
    grid = gf.grid_stations([0, 0, 2], [0, 0, 0], [1, 2, 9], spacing=1, radius=1.5)
    np.testing.assert_allclose(grid, [[1.5, 4, 9]])


def test_a_station_on_the_rim_counts_despite_rounding():
    grid = gf.grid_stations(
        [0.4], [0.4], [7], spacing=0.1, radius=0.3, weight="uniform", region=(0, 0.8, 0, 0.8)
    )
    assert grid.count() == 29


def test_inputs_are_left_alone():
    table = np.random.default_rng(1).uniform(0, 9, (3, 30))
    before = table.copy()
    gf.grid_stations(*table, spacing=1, radius=2)
    np.testing.assert_array_equal(table, before)


def test_memory_for_a_large_survey():
    stations = np.random.default_rng(2).uniform(0, 511, (3, 10**5))
    tracemalloc.start()
    grid = gf.grid_stations(*stations, spacing=1, radius=4)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert grid.shape == (512, 512)
    assert peak < 50e6


@every_weight
def test_dense_stations_give_the_ideal_response(weight):
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.arange(-3.99, 5, 0.04)] * 2))
    options = {"radius": 3, "weight": weight, "width": 1.2}
    wave = np.cos(0.9 * x + 1.2 * y)
    grid = gf.grid_stations(x, y, wave, spacing=1, region=(0, 1, 0, 1), **options)
    ideal = gf.gridding_response(1.5, **options) * np.cos([[0, 0.9], [1.2, 2.1]])
    np.testing.assert_allclose(grid, ideal, atol=1e-3)


def test_response_against_closed_forms():
    k = np.linspace(0.1, 12, 40)
    cone = 3 * np.pi * (j1(2 * k) * struve(0, 2 * k) - j0(2 * k) * struve(1, 2 * k)) / (2 * k) ** 2
    for weight, radius, expected in [
        ("uniform", 2, j1(2 * k) / k),
        ("cone", 2, cone),
        ("gaussian", 1e6, np.exp(-(k**2) / 16)),
        ("exponential", 1e6, (1 + k**2 / 4) ** -1.5),
    ]:
        result = gf.gridding_response(k, radius=radius, weight=weight, width=0.5)
        np.testing.assert_allclose(result, expected, atol=1e-10)


def test_wide_inverse_square_response():
    k = np.array([0.5, 1, 2])
    result = gf.gridding_response(k, radius=1000, weight="inverse-square", width=1)
    np.testing.assert_allclose(result, 2 * k0(k) / np.log(1 + 1000**2), atol=2e-5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"spacing": 0}, "spacing"),
        ({"radius": -1}, "radius"),
        ({"width": np.nan}, "width"),
        ({"weight": "kriging"}, "one of"),
        ({"values": [1, np.nan]}, "values holds 1 NaN"),
        ({"values": ["a", "b"]}, "numbers only"),
        ({"values": [1, 2, 3]}, "lengths"),
        ({"easting": [], "northing": [], "values": []}, "lengths"),
        ({"easting": [[0, 9]]}, "dimension"),
        ({"easting": pd.Series([25.0, 26.0], name="longitude")}, "degrees"),
        ({"region": (9, 0, 0, 9)}, "west, east"),
        ({"region": (0, 9)}, "west, east"),
        ({"region": (100, 109, 0, 9)}, "No node"),
        ({"spacing": 1e-5}, "unit of the coordinates"),
        (
            {"spacing": 0.002, "radius": 9}
            | dict.fromkeys(["easting", "northing", "values"], np.linspace(0, 9, 2000)),
            "too many",
        ),
    ],
)
def test_bad_input(change, message):
    good = {"easting": [0, 9], "northing": [0, 9], "values": [1, 2], "spacing": 1, "radius": 2}
    with pytest.raises(ValueError, match=message):
        gf.grid_stations(**good | change)


@pytest.mark.parametrize("change", [{"radius": 0}, {"width": 0}, {"weight": "x"}, {"k": np.inf}])
def test_bad_input_to_the_response(change):
    with pytest.raises(ValueError, match=next(iter(change))):
        gf.gridding_response(**{"k": 1, "radius": 2} | change)
