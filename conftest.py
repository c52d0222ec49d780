"""Settings for every test, the doctests and the notebooks' kernels included."""

import os

os.environ["GFILTERS_OFFLINE"] = "1"
os.environ.setdefault("GFILTERS_MODE", "test")
