"""The two short studies: basin conductance and sinking drops."""
