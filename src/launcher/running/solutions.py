"""Executes the solutions of a notebook's exercises in place, and leaves no trace of them."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from launcher.running import markdown

# On a cell that was added here: the position, from 1, of the exercise's cell.
EXERCISE = "multicastlab_exercise"

_SHELL = "((org.dflib.jjava.kernel.JavaKernel) org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel()).getJShell()"
_REMEMBER = f"var beforeSolution = {_SHELL}.snippets().toList();"
# A reader may skip the exercise, so no later cell may use what its solution declared.
_FORGET = f"""{_SHELL}.snippets().skip(beforeSolution.size())
    .filter(added -> added instanceof jdk.jshell.DeclarationSnippet || added instanceof jdk.jshell.ImportSnippet
        && beforeSolution.stream().noneMatch(old -> old.source().strip().equals(added.source().strip())))
    .toList().forEach({_SHELL}::drop);"""


def folded(cell: NotebookNode) -> list[str]:
    """The text of each folded solution in a cell."""
    if cell.cell_type != "markdown":
        return []
    return re.findall(r"<details>\s*<summary>\s*Solution.*?</summary>(.*?)</details>", cell.source, re.DOTALL)


def insert(notebook: NotebookNode) -> None:
    cells = []
    for position, cell in enumerate(notebook.cells, 1):
        cells.append(cell)
        if blocks := [block for text in folded(cell) for block in markdown.java_blocks(text)]:
            cells += [new_code_cell(code, metadata={EXERCISE: position}) for code in (_REMEMBER, *blocks, _FORGET)]
    notebook.cells = cells


def remove(notebook: NotebookNode) -> None:
    notebook.cells = [cell for cell in notebook.cells if EXERCISE not in cell.metadata]
