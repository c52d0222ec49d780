"""Readers, writers and the field data sets."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach(__name__, submodules=["datasets"])
