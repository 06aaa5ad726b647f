"""Executes several notebooks at once, and shows how far they are."""

import shutil
import sys
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from launcher.errors import LabError
from launcher.running import notebook
from launcher.running.execution import Execution, Outcome


class _Board:
    """A line for each notebook that starts or ends and, on a terminal, a live line below them."""

    def __init__(self, total: int) -> None:
        self._total = total
        self._ended = 0
        self._running: dict[str, str] = {}
        self._lock = threading.Lock()
        self._live = sys.stdout.isatty()

    def advance(self, name: str, state: str) -> None:
        with self._lock:
            starts = name not in self._running
            self._running[name] = state
            self._show(f"Running {name} ..." if starts and not self._live else None)

    def end(self, name: str, result: str) -> None:
        with self._lock:
            del self._running[name]
            self._ended += 1
            self._show(f"[{self._ended}/{self._total}] {name}: {result}")

    def _show(self, line: str | None) -> None:
        width = shutil.get_terminal_size().columns - 1
        if line:
            print("\r" + line.ljust(width) if self._live else line)
        if self._live:
            status = "   ".join(f"{name}: {state}" for name, state in self._running.items())
            print("\r" + status[:width].ljust(width), end="\r", flush=True)


def execute(paths: Sequence[Path], jobs: int, with_solutions: bool = False) -> dict[Path, Outcome]:
    executions = [Execution(path, notebook.read(path), with_solutions) for path in paths]
    board = _Board(len(executions))

    def run(execution: Execution) -> Outcome:
        name, started = execution.path.stem, time.monotonic()
        board.advance(name, "starting")
        outcome = execution.run(lambda cell, cells: board.advance(name, f"cell {cell} of {cells}"))
        board.end(name, f"{'FAILED after' if outcome.failure else 'done in'} {time.monotonic() - started:.0f} s")
        return outcome

    with ThreadPoolExecutor(jobs) as pool:
        futures = [pool.submit(run, execution) for execution in executions]
        try:
            # With a timeout, because Windows cannot interrupt an endless wait.
            while wait(futures, timeout=0.5).not_done:
                pass
        except KeyboardInterrupt:
            pool.shutdown(wait=False, cancel_futures=True)
            for execution in executions:
                execution.stop()
            raise
    return {path: future.result() for path, future in zip(paths, futures, strict=True)}


def raise_failures(outcomes: dict[Path, Outcome]) -> None:
    if failures := [outcome.failure for outcome in outcomes.values() if outcome.failure]:
        raise LabError("\n" + "\n\n".join(failures))
