"""./lab refresh"""

import base64
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from launcher.errors import LabError
from launcher.project import Project
from launcher.running import batch, notebook, pictures

PNG = "image/png"
LARGEST_NOTEBOOK = 1_500_000
README_TAG = "readme"


def run(project: Project, paths: Sequence[Path], jobs: int) -> None:
    outcomes = batch.execute(paths, jobs)
    fresh = {path: outcome.notebook for path, outcome in outcomes.items() if not outcome.failure}
    stored = {path: notebook.read(path) for path in fresh}
    if edited := [path.name for path in fresh if not notebook.same_cells(fresh[path], stored[path])]:
        raise LabError(f"Nothing was stored, because {', '.join(edited)} changed during the run. Run it again.")
    _add_pictures(list(fresh.values()), list(stored.values()))
    for path, document in fresh.items():
        if path in project.course():
            _draw_for_readme(project, document, stored[path])
        print(f"{path.name}: {'updated' if notebook.write(document, path) else 'unchanged'}")
    batch.raise_failures(outcomes)
    if large := [path.name for path in fresh if path in project.course() and path.stat().st_size >= LARGEST_NOTEBOOK]:
        raise LabError(f"Over {LARGEST_NOTEBOOK / 1e6} MB: {', '.join(large)}. Plot fewer points or slider steps.")


def _add_pictures(fresh: list[NotebookNode], stored: list[NotebookNode]) -> None:
    """Keeps the stored picture of an unchanged figure, because fonts and browsers draw it differently."""
    known = {_key(plot): plot[PNG] for document in stored for plot in _plots(document) if PNG in plot}
    plots = [plot for document in fresh for plot in _plots(document)]
    missing = [plot for plot in plots if _key(plot) not in known]
    for plot, png in zip(missing, pictures.draw([plot[notebook.PLOTLY] for plot in missing]), strict=True):
        known[_key(plot)] = base64.b64encode(png).decode("ascii")
    for plot in plots:
        plot[PNG] = known[_key(plot)]
        # GitHub would show this in place of the picture.
        plot.pop("text/html", None)


def _draw_for_readme(project: Project, fresh: NotebookNode, stored: NotebookNode) -> None:
    picture = project.root / "docs" / "readme.png"
    new, old = _plots(fresh, README_TAG)[:1], _plots(stored, README_TAG)[:1]
    if new and not (picture.exists() and old and _key(old[0]) == _key(new[0])):
        picture.parent.mkdir(exist_ok=True)
        picture.write_bytes(pictures.draw([new[0][notebook.PLOTLY]], scale=2)[0])
        print(f"{picture.name}: updated")


def _plots(document: NotebookNode, tag: str | None = None) -> list[dict[str, Any]]:
    cells = (cell for cell in document.cells if tag is None or tag in notebook.tags(cell))
    return [bundle for cell in cells for bundle in notebook.bundles(cell, notebook.PLOTLY)]


def _key(plot: dict[str, Any]) -> str:
    return json.dumps(plot[notebook.PLOTLY], sort_keys=True)
