"""./lab test"""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial

from launcher.errors import LabError
from launcher.project import Project
from launcher.setup import maven, tools


def run(project: Project, only: str | None, require_browser: bool, pytest_options: Sequence[str]) -> int:
    """Runs every step, even after one fails, and sums up."""
    has_browser = tools.chromium() is not None
    if require_browser and not has_browser:
        raise LabError("Install Chromium, or name it in LAB_CHROMIUM: the browser tests may not be skipped.")

    def python(*arguments: str) -> bool:
        # Without the variable, the tests of the launcher would inherit this checkout's kernel.
        settings = {name: value for name, value in os.environ.items() if name != "JUPYTER_PATH"}
        return subprocess.run([sys.executable, "-m", *arguments], cwd=project.root, env=settings).returncode == 0

    mvn = partial(maven.run, project)
    steps: list[tuple[str, str, Callable[[], bool]]] = [
        ("lint", "Spotless", partial(mvn, "--quiet", "spotless:check")),
        ("lint", "Checkstyle, Error Prone, NullAway", partial(mvn, "--quiet", "-Plint", "checkstyle:check", "compile")),
        ("lint", "ruff format", partial(python, "ruff", "format", "--diff")),
        ("lint", "ruff check", partial(python, "ruff", "check")),
        ("lint", "mypy", partial(python, "mypy")),
        ("java", "Java tests", partial(mvn, "test")),
        ("python", "Launcher, notebook and browser tests", partial(python, "pytest", *pytest_options)),
    ]
    passed = {}
    for stage, name, step in steps:
        if only in (None, stage):
            print(f"\n== {name}")
            passed[name] = step()

    print("\n== Summary")
    for name, success in passed.items():
        print(f"{'ok    ' if success else 'FAILED'}  {name}")
    if only in (None, "java") and not (project.root.parent / "shared").is_dir():
        print("Skipped: the Java tests on outside data (SteinLib, real maps), because ../shared is not there.")
    if only in (None, "python") and not has_browser:
        print("Skipped: the browser tests, because no Chromium was found. Install it, or name it in LAB_CHROMIUM.")
    return 0 if all(passed.values()) else 1
