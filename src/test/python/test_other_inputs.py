"""The course on inputs other than the stored ones."""

import copy
import json
import re
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from launcher.project import Project
from launcher.running import notebook
from launcher.running.execution import Execution, Outcome
from launcher.setup import kernel
from support import COURSE, PROJECT, stored

each_notebook = pytest.mark.parametrize("name", COURSE)
_SUGGESTION = re.compile(r"^// Try: ", re.MULTILINE)
# What a sentence becomes when its list is empty or its number is missing, negative zero or rounding noise.
_BROKEN = re.compile(
    r"\bNaN\b|\bnull\b|Infinity|(?<=[=,:] )[.,](?!\d)|\(\)\B[.,] [A-Z]|[-−]0(\.0+)?(?![.\d])|\d[eE][-−]1[4-9]\b"
)


def _inputs(document: NotebookNode) -> NotebookNode:
    (cell,) = [cell for cell in notebook.code_cells(document) if "inputs" in notebook.tags(cell)]
    return cell


def _with_other_inputs(name: str) -> NotebookNode:
    """First runs the inputs cell once with each edit that it suggests, and then the notebook with other inputs."""
    document = copy.deepcopy(stored(name))
    cell = _inputs(document)
    source, place = cell.source, document.cells.index(cell)
    edited = [source[: line.start()] + source[line.end() :] for line in _SUGGESTION.finditer(source)]
    document.cells[place:place] = map(new_code_cell, edited)
    values, check, rest = source.partition("\nCheck.that(")
    other = (PROJECT.root / "src/test/resources/other-inputs" / f"{name[:2]}.jsh").read_text("utf-8")
    cell.source = f"{values}\n{other}{check}{rest}"
    return document


@pytest.fixture(scope="module")
def runs(module_sandbox: Project) -> dict[str, Outcome]:
    def run(name: str) -> Outcome:
        return Execution(module_sandbox.root / "notebooks" / f"{name}.ipynb", _with_other_inputs(name)).run()

    with pytest.MonkeyPatch.context() as patch, ThreadPoolExecutor(2) as pool:
        patch.setenv("JUPYTER_PATH", "")
        kernel.register(module_sandbox)
        return dict(zip(COURSE, pool.map(run, COURSE), strict=True))


def _texts(document: NotebookNode) -> list[str]:
    """The text of every output below the inputs: of a chart, its title and subtitle."""
    below = document.cells[document.cells.index(_inputs(document)) + 1 :]
    return [plain["text/plain"] for cell in below for plain in notebook.bundles(cell, "text/plain")]


@each_notebook
def test_one_inputs_cell_follows_the_set_up_and_alone_suggests_edits(name: str) -> None:
    _, first, *others = notebook.code_cells(stored(name))
    assert first == _inputs(stored(name))
    assert first.source.startswith("// Inputs")
    assert _SUGGESTION.search(first.source)
    assert not [cell.source for cell in others if re.search(r"// (Try|Or)\b", cell.source)]


@each_notebook
def test_it_runs_with_each_suggested_edit_and_with_other_inputs(runs: dict[str, Outcome], name: str) -> None:
    assert runs[name].failure is None, runs[name].failure
    assert _texts(runs[name].notebook) != _texts(stored(name))


@each_notebook
def test_no_sentence_breaks(runs: dict[str, Outcome], name: str) -> None:
    for document in (stored(name), runs[name].notebook):
        assert [line for text in _texts(document) for line in text.splitlines() if _BROKEN.search(line)] == []


@each_notebook
def test_a_chart_of_other_data_has_other_headings(runs: dict[str, Outcome], name: str) -> None:
    """They give either a computed finding or the set-up."""
    start = len(runs[name].notebook.cells) - len(stored(name).cells)
    for old, new in zip(stored(name).cells[3:], runs[name].notebook.cells[start + 3 :], strict=True):
        for one, other in zip(*(notebook.bundles(cell, notebook.PLOTLY) for cell in (old, new)), strict=False):
            if one[notebook.PLOTLY]["data"] != other[notebook.PLOTLY]["data"]:
                assert _headings(one) != _headings(other), old.source


def _headings(plot: dict[str, Any]) -> list[str]:
    return re.findall(r'"(?:title\.)?text": "((?:\\.|[^"])*)"', json.dumps(plot[notebook.PLOTLY]["layout"]))
