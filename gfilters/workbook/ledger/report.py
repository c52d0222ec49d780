"""Ledger outcomes as Markdown, for a notebook and for the book."""

import re
from dataclasses import dataclass

from .entry import VERDICTS, Outcome
from .papers import PAPERS


def plain(text: str) -> str:
    """Keep Markdown from reading the signs of a formula as markup."""
    return re.sub(r"([\\|*_$<>\[\]`])", r"\\\1", text)


def values_of(outcome: Outcome) -> str:
    """Set the printed, corrected and computed values side by side."""
    labelled = {
        "Printed": outcome.printed,
        "Corrected": outcome.corrected,
        "Computed": outcome.computed,
    }
    return " ".join(f"*{label}:* {plain(text)}." for label, text in labelled.items() if text)


@dataclass(frozen=True)
class Table:
    """Outcomes that a notebook shows as a list."""

    outcomes: list[Outcome]

    def _repr_markdown_(self) -> str:
        return "\n".join(
            f"- **{PAPERS[o.entry.paper]}, {plain(o.entry.place)}: "
            f"{VERDICTS[o.verdict].lower()}.** "
            f"{plain(o.entry.claim)} {values_of(o)} {plain(o.note)}"
            for o in self.outcomes
        )

    def __repr__(self) -> str:
        return self._repr_markdown_()
