"""Collect what the per-chapter modules ``ch01``, ``ch02``, ... of a package define."""

import importlib
import pkgutil
from types import ModuleType
from typing import Any


def chapters_in(package: ModuleType) -> list[int]:
    """List the chapters for which ``package`` has a module."""
    names = (module.name for module in pkgutil.iter_modules(package.__path__))
    return sorted(int(name[2:]) for name in names if name[:2] == "ch" and name[2:].isdigit())


def from_chapter(package: ModuleType, chapter: int, name: str) -> Any:
    """Import one chapter's module and return its attribute ``name``."""
    return getattr(importlib.import_module(f"{package.__name__}.ch{chapter:02d}"), name)
