"""Dress an executed chapter for the book. The notebooks themselves stay plain Markdown."""

import copy
from collections.abc import Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from gfilters.workbook import cells
from gfilters.workbook.ledger.report import plain


def _fold(title: str, body: str, pdf: bool) -> str:
    if pdf:
        return f"**{title}.**\n\n{body}"
    return (
        f":::{{dropdown}} {title}\n:class-container: gf-{title.split()[0].lower()}\n\n{body}\n:::"
    )


def _for_print(cell: NotebookNode) -> Iterator[NotebookNode]:
    """Leave out what only works on a screen, and set captions under the stills."""
    if cells.check_call(cell):
        cell.outputs = []
    yield cell
    for output in cell.outputs:
        if caption := output.get("metadata", {}).get("gfilters", {}).get("caption"):
            yield new_markdown_cell(f"*{plain(caption)}*")


def _dress(cell: NotebookNode, pdf: bool) -> Iterator[NotebookNode]:
    if fold := cells.folded(cell):
        cell.source = _fold(*fold, pdf)
    if cell.cell_type != "code":
        yield cell
        return
    cell.source = cell.source.replace("  # fmt: skip", "")
    has_form = any('"gf-answer"' in o.get("data", {}).get("text/html", "") for o in cell.outputs)
    if cells.is_remark(cell) or (has_form and len(cell.source.strip().splitlines()) <= 2):
        cell.metadata = {"tags": ["remove-input"]}
    elif cells.draws_figure(cell):
        cell.metadata = {"tags": ["remove-input" if pdf else "hide-input"]}
    elif cells.is_set_up(cell) and not pdf:
        prompts = {f"code_prompt_{verb.lower()}": f"{verb} the set-up" for verb in ("Show", "Hide")}
        cell.metadata = {"tags": ["hide-input"], "mystnb": prompts}
    if pdf:
        yield from _for_print(cell)
        return
    for output in cell.outputs:
        if "gfilters" in output.get("metadata", {}):
            del output["data"]["image/png"]
    yield cell


def dress(notebook: NotebookNode, *, pdf: bool, repository: str = "") -> NotebookNode:
    """Fold hints, solutions, set-up and figure code away; the PDF prints all but the last."""
    result = copy.deepcopy(notebook)
    result.cells = [new for cell in result.cells for new in _dress(cell, pdf)]
    if repository and not pdf:
        note = f'On Colab, first run `%pip install "gfilters[files] @ git+{repository}"`.'
        result.cells.insert(1, new_markdown_cell(note))
    for number, cell in enumerate(result.cells):
        cell.id = f"cell-{number}"
    return result
