"""The controls of an explorer. Each is a short list of positions, whatever it looks like."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

__all__ = ["Checkbox", "Menu", "Slider"]


class Control:
    """What the notebook and the book need to know of any control.

    ``positions`` maps the text shown to the value passed on; ``book`` lists the texts that
    the static book offers; ``start`` is the text shown first.
    """

    kind = ""

    def __init__(self, label: str, positions: dict[str, Any], start: Any) -> None:
        if len(positions) < 2:
            raise ValueError(f"The control {label!r} needs at least two different positions.")
        self.label = label
        self.positions = positions
        self.book = list(positions)
        self.start = self.book[0] if start is None else self._text_of(start)

    def _text_of(self, wanted: Any) -> str:
        if isinstance(wanted, str) and wanted in self.positions:
            return wanted
        for text, value in self.positions.items():
            if value is wanted or (isinstance(value, Real | str) and value == _tidy(wanted)):
                return text
        raise ValueError(
            f"{wanted!r} is not a position of the control {self.label!r}, "
            f"which has: {', '.join(self.positions)}."
        )


def _tidy(value: Any) -> Any:
    """Turn 0.30000000000000004, as ``np.arange`` makes it, into the 0.3 that is displayed."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return 0.0 if abs(value) < 1e-30 else float(f"{value:.6g}")
    return value


class Slider(Control):
    """A slider that steps through given numbers.

    Parameters
    ----------
    label : str
    values : iterable of numbers
        Every position, such as ``range(0, 91, 5)``. Floats are rounded to the six significant
        digits that are displayed.
    start : number, optional
        The first value by default.
    unit : str
    book : iterable of numbers, optional
        The values that the static book offers, if not all. ``start`` is always among them.
    """

    kind = "slider"

    def __init__(
        self,
        label: str,
        values: Iterable[float],
        *,
        start: float | None = None,
        unit: str = "",
        book: Iterable[float] | None = None,
    ) -> None:
        numbers = list(values)
        if not all(isinstance(number, Real) for number in numbers):
            raise ValueError(f"The slider {label!r} takes numbers. For names, use gf.Menu.")
        # A range through zero leaves a crumb such as 2e-16 where 0 was meant.
        crumb = 1e-12 * -min([0, *numbers])
        numbers = [_tidy(number * 0 if abs(number) < crumb else number) for number in numbers]
        suffix = unit if unit in {"", "°"} else f" {unit}"
        texts = [f"{n:g}".replace("-", "−") + suffix for n in numbers]
        super().__init__(label, dict(zip(texts, numbers, strict=True)), start)
        if book is not None:
            kept = {self.start} | {self._text_of(0 if abs(n) < crumb else n) for n in book}
            self.book = [text for text in self.positions if text in kept]


class Menu(Control):
    """A drop-down menu.

    Parameters
    ----------
    label : str
    options : iterable, or mapping from the text shown to the value passed on
    start : optional
        A text or a value; the first option by default.
    """

    kind = "menu"

    def __init__(
        self, label: str, options: Iterable[Any] | Mapping[str, Any], *, start: Any = None
    ) -> None:
        pairs = options.items() if isinstance(options, Mapping) else ((o, o) for o in options)
        super().__init__(label, {str(text): value for text, value in pairs}, start)


class Checkbox(Control):
    """A check box, which passes on ``True`` or ``False``.

    Parameters
    ----------
    label : str
    start : bool
    """

    kind = "checkbox"

    def __init__(self, label: str, *, start: bool = False) -> None:
        super().__init__(label, {"off": False, "on": True}, bool(start))
