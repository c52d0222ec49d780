"""The Fourier transform of a round function."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0

from .._validate import Array, finite_array, require_positive

__all__ = ["hankel_transform"]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_MAX_PHASE = 1e5  # of k times the radius


def hankel_transform(function: Callable[[Array], ArrayLike], k: ArrayLike, radius: float) -> Array:
    """Compute the transfer function of a round weight function that ends at ``radius``.

    This is 2π ∫ w(r) J₀(kr) r dr from 0 to the radius. Divide by its value at k = 0 for the
    response of a weighted mean.

    Parameters
    ----------
    function : callable
        Takes an array of distances and returns w. It must be smooth inside the radius, with no
        more than about twenty oscillations, but may be sharply peaked at the centre.
    k : array
        Angular wavenumbers.
    radius : float

    Returns
    -------
    array, shaped as ``k``

    Examples
    --------
    >>> hankel_transform(lambda r: 1, [0, 3.8317], radius=1).round(4)
    array([3.1416, 0.    ])
    """
    require_positive(radius=radius)
    k = finite_array("k", k)
    if not callable(function):
        raise ValueError("function must be a function of distance, such as lambda r: 1 - r.")
    phase = np.abs(k).max(initial=0) * radius
    if phase > _MAX_PHASE:
        raise ValueError(
            f"k times the radius reaches {phase:.3g}; the limit is {_MAX_PHASE:.0e}. "
            "Are the two in matching units?"
        )
    # Equal panels follow the oscillations of J₀; the first is cut up to follow a central peak.
    edges = np.linspace(0, radius, 9 + int(phase / 12))
    edges = np.r_[0, edges[1] / 8.0 ** np.arange(4, 0, -1), edges[1:]]
    total = np.zeros(k.shape)
    for inner, outer in pairwise(edges):
        half = (outer - inner) / 2
        r = inner + half * (_NODES + 1)
        w = finite_array("The result of function", function(r))
        total += j0(k[..., None] * r) @ (half * _WEIGHTS * r * w)
    return 2 * np.pi * total[()]
