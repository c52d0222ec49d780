"""What must stop a build, and what the settings do. The browser tests read the full book."""

import re
from dataclasses import replace
from pathlib import Path

import nbformat
import pytest
from docutils import nodes
from docutils.core import publish_doctree

import gfilters as gf
from book.build import __main__ as builder
from book.build import execute
from book.build.typography import keep_together
from gfilters.workbook.ledger.entry import Between, Corrected, Derived, Reproduced

ENTRY = Reproduced("mesko1966", "(1)", "Two.", printed=2, compute=lambda: 2.001, atol=0.01, why="")
POINTER = Derived("mesko1966", "(2)", "A link into a chapter that is left out.", "One wave")


def test_wrong_value_turns_its_entry_red_and_fails_the_build(tmp_path, monkeypatch):
    def build(entry):
        monkeypatch.setattr(gf.ledger, "entries", lambda: [(1, entry), (1, POINTER)])
        status = builder.build(tmp_path, only=["ledger", "bibliography"])
        return status, (tmp_path / "_build/html/book/ledger.html").read_text(encoding="utf-8")

    monkeypatch.setenv("GFILTERS_REPOSITORY", "https://github.com/owner/project")
    status, page = build(ENTRY)
    assert (status, "gf-failed" in page) == (0, False)
    chapter = (tmp_path / "_build/html/notebooks/01-plane-waves.html").read_text(encoding="utf-8")
    assert "mybinder.org/v2/gh/owner/project/main?urlpath=lab/tree/notebooks/01-plane" in chapter
    assert "colab.research.google.com/github/owner/project/blob/main/notebooks/01-plane" in chapter

    status, page = build(replace(ENTRY, compute=lambda: 2.1))
    assert (status, "gf-failed" in page) == (1, True)


@pytest.mark.parametrize(
    "change",
    [
        {"compute": lambda: float("nan")},
        {"compute": lambda: []},
        {"printed": [2, 2], "compute": lambda: [2]},
        {"printed": Between(high=2)},
        {"printed": ["a", "b"], "compute": lambda: ["b", "a"]},
    ],
)
def test_ways_to_fail(change):
    assert replace(ENTRY, **change).evaluate().verdict == "failed"


def test_correction_must_contradict_the_print():
    def verdict(printed):
        entry = Corrected(
            "veges", "", "", printed=printed, corrected=2, correction="", compute=lambda: 2, why=""
        )
        return entry.evaluate().verdict

    assert (verdict(3), verdict(2)) == ("corrected", "failed")


def test_error_at_one_slider_position_stops_the_chapter(tmp_path):
    code = (
        "import gfilters as gf, matplotlib.pyplot as plt\nfig, ax = plt.subplots()\n"
        "@gf.explore(fig, n=gf.Slider('n', [1, 0, 2]))\ndef draw(n): ax.axhline(1 / n)"
    )
    path = tmp_path / "99-fragile.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), path)
    with pytest.raises(builder.CellExecutionError, match="n = 0"):
        execute.executed(path, tmp_path, "")


def test_numbers_keep_their_units_and_formulas_their_commas():
    tree = publish_doctree("At 12 km, 5% of 3 stations; ``12 km``. So :math:`x`, or :math:`3` nT.")
    keep_together(None, tree)
    assert tree.astext() == "At 12\u00a0km, 5\u00a0% of 3 stations; 12 km. So x, or 3 nT."
    assert [group.astext() for group in tree.findall(nodes.inline)] == ["x,", "3 nT."]


def test_contents_list_every_chapter():
    listed = re.findall(r"notebooks/(\S+)", (builder.BOOK / "_toc.yml").read_text())
    assert listed == sorted(path.stem for path in Path(builder.ROOT).glob("notebooks/*.ipynb"))
