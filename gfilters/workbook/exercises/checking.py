"""`check`, and the feedback that it shows in a notebook or leaves in the static book."""

import base64
import json
from dataclasses import dataclass
from html import escape
from typing import Any

from .. import mode, registry
from . import chapters
from .kinds import NOT_YET, Exercise, Number, Status

__all__ = ["check"]

_LOOKS = {"correct": ("✓", "#009E73"), "wrong": ("✗", "#D55E00"), "blank": ("○", "#8a8a8a")}


def exercises_of(chapter: int) -> dict[str, Exercise]:
    """Return the self-checking exercises of a chapter by their labels."""
    if chapter not in registry.chapters_in(chapters):
        return {}
    return dict(registry.from_chapter(chapters, chapter, "EXERCISES"))


def _find(label: str) -> Exercise:
    chapter = label.partition(".")[0] if isinstance(label, str) else ""
    known = exercises_of(int(chapter)) if chapter.isdigit() else {}
    if label not in known:
        choice = f"That chapter has {', '.join(known)}." if known else 'Write it like "4.2".'
        raise ValueError(f"There is no self-checking exercise {label!r}. {choice}")
    return known[label]


def _answer_form(label: str, exercise: Number) -> str:
    key = {
        "candidates": [(v, tol, ver.status, ver.message) for v, tol, ver in exercise.candidates()],
        "otherwise": NOT_YET,
    }
    # Encoded so that a glance at the page source does not spoil the exercise. It is no secret.
    encoded = base64.b64encode(json.dumps(key).encode()).decode()
    return (
        f'<form class="gf-answer" data-key="{encoded}"><label>Your answer to {escape(label)} '
        f'<input type="text" autocomplete="off" size="10"> {escape(exercise.unit)}</label> '
        '<button type="submit">Check</button><p role="status"></p></form>'
    )


@dataclass(frozen=True)
class Feedback:
    """The outcome of a check. It is true if the answer is correct."""

    label: str
    status: Status
    message: str

    def __bool__(self) -> bool:
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} Exercise {self.label}: {self.message}"

    def _repr_html_(self) -> str:
        if self.status == "blank" and mode.current() == "book":
            exercise = _find(self.label)
            if isinstance(exercise, Number):
                return _answer_form(self.label, exercise)
            return (
                '<p class="gf-note">Run this chapter as a notebook to have your code checked.</p>'
            )
        style = f"border-left:4px solid {_LOOKS[self.status][1]};padding:.4em .8em"
        return f'<div role="status" style="{style}">{escape(repr(self))}</div>'


def check(label: str, answer: Any) -> Feedback:
    """Check your answer to an exercise.

    Nothing that the answer does raises an error here, so a notebook with unfinished exercises
    still runs to its end.

    Parameters
    ----------
    label : str
        The exercise's number, such as ``"4.2"``.
    answer : number or function
        A function is tried on several inputs.

    Returns
    -------
    Feedback
        Shown as a message in a notebook. It is true if the answer is correct, and has a
        ``status`` (``"correct"``, ``"wrong"`` or ``"blank"``) and a ``message``.

    Examples
    --------
    >>> check("1.1", ...).status
    'blank'
    """
    verdict = _find(label).judge(answer)
    return Feedback(label, verdict.status, verdict.message)
