"""Faults that users of FFT filters meet, each tried on every filter of a map."""

import inspect
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

import gfilters as gf

pytestmark = pytest.mark.filterwarnings("error")

EAST, NORTH = 100.0 * np.arange(-40, 41), 125.0 * np.arange(-32, 32)
FIELD = (-53, 20)


class Case(NamedTuple):
    """A call, and what it makes of a plane: a multiple of it plus a multiple of each slope."""

    function: Callable
    args: tuple = ()
    options: dict | None = None
    plane: tuple[float, float, float] | None = (1, 0, 0)

    def __call__(self, grid, **more):
        return self.function(grid, *self.args, **(self.options or {}), **more)


def shift(kx, ky):
    return np.exp(1j * (30 * kx - 70 * ky))


CASES = {
    "shift": Case(gf.apply_transfer, (shift,), plane=(1, 30, -70)),
    "upward": Case(gf.continue_upward, (300,)),
    "downward": Case(gf.continue_downward, (150,)),
    "downward plain": Case(gf.continue_downward, (60,), {"method": "plain"}),
    "downward cut off": Case(gf.continue_downward, (150,), {"method": "cutoff"}),
    "downward gaussian": Case(gf.continue_downward, (150,), {"method": "gaussian"}),
    "east": Case(gf.derivative, ("east",), plane=(0, 1, 0)),
    "north": Case(gf.derivative, ("north",), plane=(0, 0, 1)),
    "up": Case(gf.derivative, ("up",), plane=(0, 0, 0)),
    "north twice": Case(gf.derivative, ("north", 2), plane=(0, 0, 0)),
    "tilt": Case(gf.tilt_angle, plane=None),
    "total gradient": Case(gf.total_gradient, plane=None),
    "pole": Case(gf.reduce_to_pole, FIELD),
    "pole remanent": Case(gf.reduce_to_pole, FIELD, {"magnetization": (40, -70)}),
    "pole from equator": Case(gf.reduce_to_pole, (0, 0), {"max_gain": 4}),
    "component": Case(gf.convert_component, ((30, 0), (90, 0)), plane=(0.5, 0, 0)),
    "low pass": Case(gf.low_pass, (1000,)),
    "high pass": Case(gf.high_pass, (3000,), plane=(0, 0, 0)),
    "band pass": Case(gf.band_pass, (500, 3000), plane=(0, 0, 0)),
    "band stop": Case(gf.band_stop, (500, 3000)),
    "wiener": Case(gf.wiener_filter, (lambda k: np.exp(-1200 * k), 1e-6)),
    "wiener downward": Case(gf.wiener_filter, (lambda k: np.exp(-1200 * k), 1e-6), {"depth": 150}),
}
every_filter = pytest.mark.parametrize("apply", CASES.values(), ids=CASES)


def survey(east=EAST, north=NORTH):
    """An anomaly with no symmetry, so that a mirrored result cannot pass."""
    return gf.dipole_anomaly(east, north, [(400, -300, 700, 1e9), (-900, 500, 800, 6e8)], *FIELD)


def assert_close(result, expected, share=1e-9):
    size = float(np.nanmax(np.abs(expected)))
    np.testing.assert_allclose(result, expected, rtol=0, atol=share * size)


def middle(grid):
    return grid.sel(easting=slice(-1500, 1500), northing=slice(-1500, 1500))


def test_no_filter_is_left_out():
    functions = [getattr(gf, name) for name in gf.__all__]
    filters = {
        function
        for function in filter(inspect.isfunction, functions)
        if {"grid", "pad"} <= set(inspect.signature(function).parameters)
    }
    assert filters == {case.function for case in CASES.values()}


@every_filter
@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(("north", "east"), [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_storage_order_changes_nothing(apply, north, east, transposed):
    def stored(grid):
        return grid[::north, ::east].T if transposed else grid[::north, ::east]

    xr.testing.assert_identical(apply(stored(survey())), stored(apply(survey())))


@every_filter
def test_rounded_coordinates_are_accepted_and_come_back_untouched(apply):
    rng = np.random.default_rng(0)
    x = (EAST + 512345.678 + rng.uniform(-0.05, 0.05, EAST.size)).round(2)
    y = (NORTH + 7581234.3).astype(np.float32)
    grid = xr.DataArray(survey().values, {"y": y, "x": x, "flight": 7}, ("y", "x"))
    result = apply(grid)
    xr.testing.assert_identical(result.coords.to_dataset(), grid.coords.to_dataset())
    assert result.y.dtype == np.float32
    assert_close(result, apply(survey()), 1e-3)


@every_filter
def test_a_plain_array_gives_a_plain_array_and_is_not_modified(apply):
    values = survey().values
    values[3, 4] = np.nan
    values.flags.writeable = False
    result = apply(values, spacing=(125, 100))
    assert type(result) is np.ndarray
    assert_close(result, apply(gf.make_grid(values, EAST, NORTH)))


@every_filter
@pytest.mark.parametrize("pad", [True, False])
def test_blanks_stay_where_they_are_and_do_little_harm(apply, pad):
    holed = survey()
    holed[:12, :20] = holed[50:55, 60:66] = holed[30, 44] = holed[-1] = np.nan
    result = apply(holed, pad=pad)
    np.testing.assert_array_equal(result.isnull(), holed.isnull())
    expected = apply(survey(), pad=pad).where(holed.notnull())
    assert float(middle(result - expected).std() / middle(expected).std()) < 0.05


@every_filter
def test_masked_nodes_are_blanks(apply):
    masked = np.ma.masked_greater(survey().values, 300)
    np.testing.assert_array_equal(np.isnan(apply(masked, spacing=100)), masked.mask)


@every_filter
@pytest.mark.parametrize("holes", [False, True])
def test_a_level_and_a_trend_do_not_ring(apply, holes):
    grid = survey()
    if holes:
        grid[:12, :20] = grid[40:44, 50:55] = np.nan
    if apply.plane is None:  # not linear: a trend rightly changes the gradient
        assert_close(apply(grid + 58000), apply(grid), 1e-6)
        return
    plane = 0 * grid + 58000 + 0.3 * grid.easting - 0.2 * grid.northing
    kept, east, north = apply.plane
    rest = apply(grid + plane) - kept * plane - (0.3 * east - 0.2 * north)
    assert_close(rest, apply(grid), 1e-7)


@every_filter
@pytest.mark.parametrize(
    "relabel",
    [
        lambda grid: grid.rename(easting="longitude", northing="latitude"),
        lambda grid: grid.rename(easting="lon", northing="lat"),
        lambda grid: grid.assign_coords(easting=grid.easting.assign_attrs(units="degrees_east")),
    ],
)
def test_degrees_are_refused_with_the_cure(apply, relabel):
    with pytest.raises(ValueError, match=r"gf\.project"):
        apply(relabel(survey()))


@every_filter
def test_unusable_grids_are_refused(apply):
    for grid, cause in [
        (survey().drop_isel(easting=30), "not evenly spaced"),
        (survey() * np.nan, "blank"),
        (survey().where(survey() < 300, np.inf), "infinite"),
        (survey().values, "spacing"),
    ]:
        with pytest.raises(ValueError, match=cause):
            apply(grid)


@every_filter
def test_unequal_spacing_and_odd_sizes_give_the_same_field(apply):
    square = 100.0 * np.arange(-48, 48)
    oblong = survey(square[1:], 50.0 * np.arange(-95, 96))
    expected = middle(apply(survey(square, square)))
    result = apply(oblong).sel(easting=expected.easting, northing=expected.northing)
    assert_close(result, expected, 0.005)


@every_filter
@pytest.mark.parametrize("dtype", [np.int16, np.uint16, np.int64])
def test_integers_are_not_truncated(apply, dtype):
    counts = (survey() * 20 + 20000).astype(dtype)
    counts = counts.assign_coords(easting=EAST.astype(int), northing=NORTH.astype(int))
    assert_close(apply(counts), apply(counts.astype(float)), 1e-12)


@every_filter
def test_single_precision_is_kept(apply):
    single = (survey() + 58000).astype(np.float32)
    result = apply(single)
    assert result.dtype == np.float32
    assert_close(middle(result), middle(apply(single.astype(float))), 1e-4)


@given(st.sampled_from(list(CASES)), st.integers(2, 13), st.integers(2, 13), st.integers(0, 99))
def test_small_ragged_grids_give_numbers(name, rows, columns, seed):
    rng = np.random.default_rng(seed)
    values = rng.normal(size=(rows, columns))
    values[rng.random(values.shape) < seed / 100] = np.nan
    values[0, 0] = 1
    result = CASES[name](values, spacing=100)
    np.testing.assert_array_equal(np.isfinite(result), np.isfinite(values))


def test_the_radial_spectrum_of_a_small_grid_has_no_empty_rings():
    spectrum = gf.radial_spectrum(np.random.default_rng(0).normal(size=(20, 30)), spacing=(3, 1))
    assert np.all(spectrum.power > 0)
