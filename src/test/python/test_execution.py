"""Running notebooks on the real kernel."""

import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from launcher.project import Project
from launcher.running import notebook
from launcher.running.execution import Execution, Outcome
from support import SET_UP, add_notebook, command, document, executed, lab, page, settings, succeeds


def test_a_failing_cell_is_named_and_spares_the_other_notebooks(sandbox: Project) -> None:
    add_notebook(sandbox, "01-bad", new_markdown_cell("# Bad"), "int zero = 0;", "1 / zero", "42")
    add_notebook(sandbox, "02-good", "6 * 7")

    result = lab(sandbox, "reproduce")

    assert result.returncode == 1
    assert re.search(r"01-bad\.ipynb failed in cell 3 of 4:\s+1 / zero.*ArithmeticException", result.stderr, re.DOTALL)
    assert "Traceback" not in result.stderr
    assert "stopped at a failing cell" in page(sandbox.report / "index.html").get_text()
    assert page(sandbox.report / "02-good.html").select(".output")[0].get_text(strip=True) == "42"


def test_a_dying_kernel_is_reported(sandbox: Project) -> None:
    add_notebook(sandbox, "01-exit", "1", "Runtime.getRuntime().halt(3);")
    result = lab(sandbox, "reproduce")
    assert result.returncode == 1
    assert re.search(r"01-exit\.ipynb failed in cell 2 of 2.*kernel died", result.stderr, re.DOTALL)


@pytest.mark.parametrize("content", ["", "not JSON", "[]", '{"nbformat": 4}', '{"cells": 1, "nbformat": 4}'])
def test_a_damaged_notebook_is_named(sandbox: Project, content: str) -> None:
    (sandbox.root / "notebooks" / "01-damaged.ipynb").write_text(content, "utf-8")
    result = lab(sandbox, "reproduce")
    assert result.returncode == 1
    assert "01-damaged.ipynb is not a Jupyter notebook" in result.stderr
    assert "Traceback" not in result.stderr


def test_a_notebook_in_any_folder_and_locale_gets_the_library_and_the_heap(sandbox: Project, tmp_path: Path) -> None:
    folder = tmp_path / "Études"
    path = folder / "mine.ipynb"
    set_up = SET_UP.replace("../target/multicast-lab-all.jar", f'"{sandbox.jar.as_posix()}"')
    cells = ('System.out.println(Networks.read(Path.of("réseau.csv")).nodes());', "Runtime.getRuntime().maxMemory()")
    notebook.write(document(set_up, *cells), path)
    (folder / "réseau.csv").write_text("from,to,cost\nZürich,α,1\n", "utf-8")

    succeeds(lab(sandbox, "reproduce", str(path), LC_ALL="C", LAB_HEAP="700m"))

    _, names, heap = executed(sandbox, "mine").cells
    assert names.outputs[0].text == "[Zürich, α]\n"
    assert int(heap.outputs[0].data["text/plain"]) == pytest.approx(700 * 2**20, rel=0.1)


def _exercise(code: str) -> NotebookNode:
    text = f"**Exercise.** Try.\n<details><summary>Solution</summary>\n\n```java\n{code}\n```\n\n</details>"
    cell: NotebookNode = new_markdown_cell(text)
    return cell


def _with_solutions(project: Project, *cells: str | NotebookNode) -> Outcome:
    return Execution(project.root / "test.ipynb", document(*cells), with_solutions=True).run()


def test_a_solution_sees_the_cells_above_it_and_leaves_no_trace(java_kernel: Project) -> None:
    outcome = _with_solutions(java_kernel, "int a = 1;", _exercise("int b = a + 1;\nb"), "a")
    assert outcome.failure is None
    assert [cell.get("execution_count") for cell in outcome.notebook.cells] == [1, None, 2]


def test_a_wrong_solution_fails(java_kernel: Project) -> None:
    outcome = _with_solutions(java_kernel, "int a = 0;", _exercise("1 / a"))
    assert "failed in the solution in cell 2 of 2" in str(outcome.failure)


def test_a_cell_cannot_lean_on_a_solution(java_kernel: Project) -> None:
    outcome = _with_solutions(java_kernel, _exercise("int b = 2;"), "b")
    assert "failed in cell 2 of 2" in str(outcome.failure)


@pytest.mark.skipif(sys.platform != "linux", reason="Looks for the kernel in /proc.")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stopping_the_launcher_stops_its_kernels(sandbox: Project, stop: signal.Signals) -> None:
    tell = 'java.nio.file.Files.writeString(java.nio.file.Path.of("pid"), "" + ProcessHandle.current().pid());'
    add_notebook(sandbox, "01-long", tell, "Thread.sleep(600_000);")
    record = sandbox.root / "notebooks" / "pid"
    with subprocess.Popen(command(sandbox, "reproduce"), env=settings(), stderr=subprocess.PIPE, text=True) as launcher:
        while launcher.poll() is None and not (record.exists() and record.stat().st_size):
            time.sleep(0.1)
        launcher.send_signal(stop)
        errors = launcher.communicate(timeout=60)[1]
    assert (launcher.returncode, errors.strip()) == (130, "Interrupted.")
    assert not Path("/proc", record.read_text("utf-8")).exists()
