"""The kinds of ledger entry, and how each is put to the test."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

import numpy as np

VERDICTS = {
    "reproduced": "Reproduced",
    "corrected": "Reproduced once corrected",
    "derived": "Derived in the book",
    "not reproducible": "Not reproducible",
    "failed": "FAILED",
}


@dataclass(frozen=True)
class Between:
    """A claim that gives bounds instead of a value. Leave out a bound that it does not give."""

    low: float = -np.inf
    high: float = np.inf

    def __str__(self) -> str:
        if np.isinf(self.low):
            return f"at most {show(self.high)}"
        if np.isinf(self.high):
            return f"at least {show(self.low)}"
        return f"{show(self.low)} to {show(self.high)}"


def show(value: Any) -> str:
    """Write a value, or the first few of many, for a table."""
    if isinstance(value, Between | str):
        return str(value)
    items = np.ravel(value).tolist()
    texts = [
        item if isinstance(item, str) else f"{item + 0:.5g}".replace("-", "−").replace("j", "i")
        for item in items
    ]
    return ", ".join(texts if len(texts) <= 9 else [*texts[:4], f"… ({len(texts)} values)"])


def _resolve(value: Any) -> Any:
    return value() if callable(value) else value


@dataclass(frozen=True)
class Outcome:
    """An entry after its recomputation."""

    entry: "Entry"
    verdict: str
    printed: str = ""
    computed: str = ""
    corrected: str = ""
    note: str = ""


@dataclass(frozen=True)
class Entry:
    """``paper`` is a key of ``papers.PAPERS``; ``place`` is like "§7" or "(3.15)–(3.18)"."""

    paper: str
    place: str
    claim: str
    verdict: ClassVar[str]

    def evaluate(self) -> Outcome:
        raise NotImplementedError


@dataclass(frozen=True)
class Derived(Entry):
    """A definition or a step of an argument, which the chapter's ``section`` works through."""

    section: str
    verdict = "derived"

    def evaluate(self) -> Outcome:
        return Outcome(self, self.verdict, note=f"See “{self.section}”.")


@dataclass(frozen=True)
class NotReproducible(Entry):
    """A result that cannot be had again, and why."""

    reason: str
    verdict = "not reproducible"

    def evaluate(self) -> Outcome:
        return Outcome(self, self.verdict, note=self.reason)


@dataclass(frozen=True)
class Reproduced(Entry):
    """A printed result that ``compute`` gives again.

    ``printed`` is a number, an array, a list of names, a `Between`, or a function that evaluates
    a printed formula; ``compute`` must then reach the result by another route. ``why`` gives the
    reason for the tolerance.
    """

    _: KW_ONLY
    printed: Any
    compute: Callable[[], Any]
    why: str
    atol: float = 0.0
    rtol: float = 0.0
    verdict = "reproduced"

    def agrees(self, computed: Any, expected: Any) -> bool:
        values = np.asarray(computed)
        if values.size == 0:
            return False
        if isinstance(expected, Between):
            return bool(np.all((expected.low <= values) & (values <= expected.high)))
        if np.ndim(expected) > 0 and np.shape(expected) != values.shape:
            return False
        if values.dtype.kind == "U":
            return bool(np.all(values == np.asarray(expected)))
        return bool(np.allclose(values, expected, rtol=self.rtol, atol=self.atol))

    def _tolerance(self) -> str:
        parts = [f"±{show(self.atol)}"] if self.atol else []
        if self.rtol:
            share = f"{100 * self.rtol:g} %" if self.rtol >= 1e-5 else f"{show(self.rtol)} relative"
            parts.append(share)
        return f"Tolerance {' and '.join(parts)}: {self.why}" if parts else f"Test: {self.why}"

    def evaluate(self) -> Outcome:
        printed, computed = _resolve(self.printed), self.compute()
        verdict = self.verdict if self.agrees(computed, printed) else "failed"
        return Outcome(self, verdict, show(printed), show(computed), note=self._tolerance())


@dataclass(frozen=True, kw_only=True)
class Corrected(Reproduced):
    """A slip. It holds only if ``compute`` contradicts ``printed`` and gives ``corrected``.

    ``correction`` says what to read instead, and ``claim`` names the check that exposes it.
    """

    corrected: Any
    correction: str
    verdict = "corrected"

    def evaluate(self) -> Outcome:
        printed, corrected = _resolve(self.printed), _resolve(self.corrected)
        computed = self.compute()
        holds = self.agrees(computed, corrected) and not self.agrees(computed, printed)
        return Outcome(
            self,
            self.verdict if holds else "failed",
            show(printed),
            show(computed),
            show(corrected),
            f"{self.correction} {self._tolerance()}",
        )
