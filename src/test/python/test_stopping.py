"""The kernel stops where going on would show what is false."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest
from jupyter_client.manager import start_new_kernel

from launcher.project import Project
from launcher.running import notebook
from launcher.running.execution import without_colours
from launcher.setup import kernel
from support import SET_UP, stored

_INPUTS = '// Inputs\nint price = {price};\nvar map = Networks.read("../data/{file}");'
_GOOD = _INPUTS.format(price=1, file="two-receivers.csv")
_SAVE = 'Csv.write(map, "saved.csv");\nprice'


@dataclass
class Cell:
    ok: bool = False
    text: str = ""


class Reader:
    """Sends cells as a front end does: those of one call are queued at once, as by Run All."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manager, self.client = start_new_kernel(kernel_name=kernel.NAME, cwd=folder, startup_timeout=180)

    def run(self, *cells: str, stop_on_error: bool = True, interrupt_at: str | None = None) -> list[Cell]:
        sent = {self.client.execute(code, stop_on_error=stop_on_error): Cell() for code in cells}
        busy = set(sent)
        while busy:
            message = self.client.get_iopub_msg(timeout=180)
            parent, content = message["parent_header"].get("msg_id"), message["content"]
            if cell := sent.get(parent):
                data = content.get("data", {})
                shown = [content.get("text", ""), data.get("text/plain", ""), *content.get("traceback", [])]
                cell.text += without_colours("\n".join(filter(None, shown)))
                if interrupt_at and (interrupt_at in data or interrupt_at in cell.text):
                    interrupt_at = None
                    self.manager.interrupt_kernel()
                if content.get("execution_state") == "idle":
                    busy.remove(parent)
        unanswered = dict(sent)
        while unanswered:
            reply = self.client.get_shell_msg(timeout=60)
            if cell := unanswered.pop(reply["parent_header"]["msg_id"], None):
                cell.ok = reply["content"]["status"] == "ok"
        return list(sent.values())

    def one(self, code: str, interrupt_at: str | None = None) -> Cell:
        return self.run(code, interrupt_at=interrupt_at)[0]


@pytest.fixture
def reader(java_kernel: Project) -> Iterator[Reader]:
    made = Reader(java_kernel.root / "notebooks")
    try:
        assert made.one(SET_UP).ok
        yield made
    finally:
        made.client.stop_channels()
        made.manager.shutdown_kernel(now=True)


def test_nothing_runs_after_the_inputs_have_failed_in_any_way(reader: Reader) -> None:
    broken = {
        _INPUTS.format(price=2, file="missing.csv"): "missing.csv",
        _INPUTS.format(price="tow", file="two-receivers.csv"): "tow",
        _GOOD + "\nNetwrk other = map;": "Netwrk",
        _GOOD + "\nvar list = List.of(1, 2": "incomplete",
    }
    for inputs, cause in broken.items():
        assert reader.one(_GOOD).ok
        set_up, first, below = reader.run(SET_UP, inputs, _SAVE, stop_on_error=False)
        assert (set_up.ok, first.ok, below.ok) == (True, False, False)
        assert cause.lower() in first.text.lower()
        assert len(first.text.splitlines()) <= 6
        for refused in (below, reader.one(_SAVE)):
            assert "Not run" in refused.text
            assert cause in refused.text
        assert reader.one('help("sweep")').text.startswith("Sweep\n")
        assert not (reader.folder / "saved.csv").exists()
    assert reader.run(SET_UP, _GOOD, _SAVE)[2].text == "1"
    assert (reader.folder / "saved.csv").exists()


@pytest.mark.parametrize("file", ["backbone-log.csv", "backbone-sites.csv"])
def test_a_broken_file_in_the_what_if_notebook_leaves_no_summary(reader: Reader, file: str) -> None:
    cells = [cell.source for cell in notebook.code_cells(stored("11-what-if"))]
    assert reader.run(*cells[:2])[1].ok
    path = reader.folder.parent / "data" / file
    path.write_text(path.read_text("utf-8").replace("Oslo", "Olso"), "utf-8")

    _, inputs, *below = reader.run(*cells, 'summary.save("summary.html")', stop_on_error=False)

    assert file in inputs.text
    assert all("Not run" in cell.text and "Olso" in cell.text for cell in below)
    assert not (reader.folder / "summary.html").exists()


def test_a_failing_cell_stops_those_that_wait_and_no_later_one(reader: Reader) -> None:
    cells = ("int n = 0;\nint share(int of) { return of / n; }", "share(1)", "n = 5;", "n = 6;")
    _, failed, *dropped = reader.run(*cells)
    lines = [line.strip("| ") for line in failed.text.splitlines() if line.strip("-")]
    assert lines == ["ArithmeticException: / by zero", "at share, line 1", "in share(1)"]
    assert all("Not run" in cell.text and "/ by zero" in cell.text for cell in dropped)
    assert reader.one("n").text == "0"
    assert reader.run(*cells, stop_on_error=False)[3].ok


def test_a_misspelt_name_in_a_method_is_named_there_and_at_the_call(reader: Reader) -> None:
    declaration = reader.one("double cost = 2;\ndouble total(int n) { return n * cots; }")
    call = reader.one("total(3)")
    assert (declaration.ok, call.ok) == (True, False)
    for cell in (declaration, call):
        assert "total cannot be used, because it needs variable cots" in cell.text
        assert "closest names are: cost" in cell.text
    assert reader.one("int a() { return b(); }\nint b() { return 7; }\na()").text == "7"


def test_an_interrupt_ends_a_plain_loop_or_asks_for_a_restart(reader: Reader) -> None:
    can_stop = int(reader.one("Runtime.version().feature()").text) < 20
    loop = 'System.out.println("looping"); System.out.flush(); while (count.incrementAndGet() > 0) {}'
    for work in ("{ %s }", "IntStream.range(0, 4).parallel().forEach(i -> { %s });", "Sweep.over(%s);"):
        code = work % (f'"i", Sweep.range(1, 4)).map(i -> {{ {loop} return i; }}' if "Sweep" in work else loop)
        stopped = reader.one(
            f"var count = new java.util.concurrent.atomic.AtomicLong();\n{code}", interrupt_at="looping"
        )
        assert not stopped.ok
        if not can_stop:
            assert all("restart the kernel" in cell.text for cell in (stopped, reader.one("count")))
            return
        before = reader.one("count.get()").text.split()[-1]
        time.sleep(0.3)
        assert int(reader.one("count.get()").text) == int(before)


def test_interrupting_long_work_of_the_library_leaves_the_kernel_usable(reader: Reader) -> None:
    mesh = 'Session.of(Networks.read("../data/mesh-2x14.csv"), List.of("s1", "s2"), Names.numbered("r", %d))'
    for work in (
        f"Mdp.of({mesh % 14}).alpha(0.5).solve()",
        f"Simulation.of({mesh % 14}).events(2_000_000_000).run(Strategy.nearestNode())",
    ):
        assert "The cell has stopped" in reader.one(work, interrupt_at=notebook.PROGRESS).text
        assert reader.one(f"Mdp.of({mesh % 2}).solve().costRate()").ok
