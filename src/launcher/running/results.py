"""Keeps executed notebooks in build/notebooks, so that a report can grow one notebook at a time."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from launcher.errors import LabError
from launcher.project import Project
from launcher.running import notebook
from launcher.running.execution import Outcome

_KEY = "multicastlab"


@dataclass(frozen=True)
class Entry:
    """A notebook of the report. Unless it `ran`, its outputs are the stored ones, which prove nothing."""

    path: Path
    notebook: NotebookNode
    ran: bool
    failure: str | None = None

    @property
    def title(self) -> str:
        return notebook.title(self.notebook, self.path.stem)

    @property
    def page(self) -> str:
        return "index-notebook.html" if self.path.stem.lower() == "index" else f"{self.path.stem}.html"


class Results:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._folder = project.build / "notebooks"
        inputs = hashlib.sha256()
        for path in [project.jar, *sorted((project.root / "data").rglob("*"))]:
            if path.is_file():
                inputs.update(path.read_bytes())
        self._inputs = inputs.hexdigest()

    def save(self, path: Path, outcome: Outcome) -> None:
        outcome.notebook.metadata[_KEY] = {"source": str(path), "inputs": self._inputs, "failure": outcome.failure}
        notebook.write(outcome.notebook, self._folder / path.name)

    def entries(self) -> list[Entry]:
        """The course, then the reader's own notebooks. A run counts while its cells, jar and data are unchanged."""
        current = {entry.path: entry for entry in map(self._current, sorted(self._folder.glob("*.ipynb"))) if entry}
        course = [current.pop(path) if path in current else _not_run(path) for path in self._project.course()]
        return [*course, *current.values()]

    def _current(self, saved: Path) -> Entry | None:
        try:
            executed = notebook.read(saved)
            run = executed.metadata[_KEY]
            source = notebook.read(Path(run.source))
        except (LabError, OSError, KeyError):
            return None
        if run.inputs != self._inputs or not notebook.same_cells(source, executed):
            return None
        return Entry(Path(run.source), executed, True, run.failure)


def _not_run(path: Path) -> Entry:
    try:
        return Entry(path, notebook.read(path), False)
    except LabError:
        # A damaged notebook that nobody asked for must not cost the others their report.
        return Entry(path, NotebookNode(cells=[]), False)
