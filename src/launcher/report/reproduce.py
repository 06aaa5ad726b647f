"""./lab reproduce"""

from collections.abc import Sequence
from pathlib import Path

from launcher.project import Project
from launcher.report import site
from launcher.running import batch
from launcher.running.results import Results


def run(project: Project, paths: Sequence[Path], jobs: int, with_solutions: bool) -> None:
    results = Results(project)
    outcomes = batch.execute(paths, jobs, with_solutions)
    for path, outcome in outcomes.items():
        results.save(path, outcome)
    site.write(project, results.entries())
    print(f"The report is in {project.report / 'index.html'}")
    batch.raise_failures(outcomes)
