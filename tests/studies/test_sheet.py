import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gfilters as gf

PAIR = [(-6, 0.3, 2), (5.1, -1, -2)]


def axis(step, half=15):
    return np.arange(-half + step / 2, half, step)


def fault(x, y, strike):
    """25 S on the left of a line through the origin and 50 S on its right."""
    across = -((x + 1j * y[:, None]) * np.exp(-1j * np.radians(strike))).imag
    return gf.make_grid(25 + 25 * np.clip(0.5 + across / (x[1] - x[0]), 0, 1), x, y), across


def by_images(x, y, strike, electrodes):
    """Ex + iEy of two half-planes in contact, in closed form."""
    turn = np.exp(1j * np.radians(strike))
    z, total = (x + 1j * y[:, None]) / turn, 0
    for east, north, current in electrodes:
        at = (east + 1j * north) / turn
        own, other = (25, 50) if at.imag > 0 else (50, 25)
        echo, direct = (own - other) / (own + other), 1 / np.conj(z - at)
        near = direct + echo / np.conj(z - np.conj(at))
        field = np.where(z.imag * at.imag > 0, near, (1 + echo) * direct)
        total = total + current / (2 * np.pi * own) * field
    return total * turn


def misfit(x, y, strike, half=3):
    sheet, across = fault(x, y, strike)
    fields, exact = gf.thin_sheet(sheet, PAIR), by_images(x, y, strike, PAIR)
    chosen = (abs(x) < half) & (abs(y[:, None]) < half) & (abs(across) > 1)
    return np.abs((fields.ex + 1j * fields.ey).values / exact - 1)[chosen].max()


@pytest.mark.parametrize("strike", [45, 90, 120])
def test_a_fault_against_the_method_of_images(strike):
    assert misfit(axis(0.25), axis(0.25), strike) < 0.01


def test_unequal_spacing_and_an_odd_size():
    assert misfit(axis(0.25), np.linspace(-9, 9, 45), 90) < 0.01


def test_halving_the_cells_cuts_the_error():
    coarse, fine = (misfit(axis(step, 10), axis(step, 10), 90) for step in (0.5, 0.25))
    assert fine < 0.4 * coarse


def test_the_magnetic_field_over_a_uniform_sheet_is_that_of_half_infinite_wires():
    x = axis(0.25, 10)
    fields = gf.thin_sheet(gf.make_grid(np.full((80, 80), 7), x, x), PAIR, depth=1)
    z = x + 1j * x[:, None]
    # Current that goes down has a clockwise field, seen from above.
    exact = sum(-1j * i / (4 * np.pi * np.conj(z - east - 1j * north)) for east, north, i in PAIR)
    middle = np.s_[28:-28, 28:-28]
    np.testing.assert_allclose((fields.hx + 1j * fields.hy)[middle], exact[middle], rtol=0.01)
    np.testing.assert_allclose(fields.impedance, 2 / 7)


def test_the_field_of_buried_currents_against_a_sum_by_biot_and_savart():
    x, depth = axis(0.25), 0.75
    patch = 25 + 50 * np.exp(-((x - 1) ** 2 / 4 + (x[:, None] - 0.5 * x) ** 2))
    fields = gf.thin_sheet(gf.make_grid(patch, x, x), PAIR, depth=depth)
    normal = gf.thin_sheet(gf.make_grid(1 + 0 * patch, x, x), PAIR)
    extra_x, extra_y = (
        (patch * fields.ex - normal.ex).values,
        (patch * fields.ey - normal.ey).values,
    )
    for row, column in [(60, 64), (66, 58), (52, 70)]:
        r2 = (x - x[column]) ** 2 + (x[:, None] - x[row]) ** 2 + depth**2
        kernel = depth * 0.25**2 / (4 * np.pi * r2**1.5)
        found = [(fields.hx - normal.hx)[row, column], (fields.hy - normal.hy)[row, column]]
        wanted = [np.sum(kernel * extra_y), -np.sum(kernel * extra_x)]
        np.testing.assert_allclose(found, wanted, atol=0.01 * np.hypot(*wanted))


@settings(max_examples=8)
@given(st.booleans(), st.sampled_from([1, -1]), st.sampled_from([1, -1]))
def test_axis_order_does_not_matter(transposed, up, right):
    sheet, _ = fault(axis(1, 8), axis(0.8, 6), 30)
    turned = sheet[::up, ::right].T if transposed else sheet[::up, ::right]
    one, other = (gf.thin_sheet(grid, PAIR, depth=0.5) for grid in (turned, sheet))
    assert one.hy.dims == turned.dims
    assert abs(one.ex - other.ex).max() < 1e-12 and abs(one.hx - other.hx).max() < 1e-12


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: gf.thin_sheet(s, [(0, 0, 1)]), "sum to zero"),
        (lambda s: gf.thin_sheet(s, [(0, 0), (1, 1)]), "easting, northing, current"),
        (lambda s: gf.thin_sheet(s, [(0, 0, 1), (99, 0, -1)]), "off the grid"),
        (lambda s: gf.thin_sheet(s - 25, PAIR), "above zero"),
        (lambda s: gf.thin_sheet(s.where(s > 30), PAIR), "NaN"),
        (lambda s: gf.thin_sheet(s, PAIR, depth=-1), "depth"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call(fault(axis(1), axis(1), 45)[0])
