import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest
from playwright.sync_api import Page

from launcher.project import Project
from launcher.running import browser
from launcher.setup import kernel, tools
from support import PROJECT, copy_sources, lab, source_files


def _without_java_sources(folder: Path) -> Project:
    """A project as the zip has it, with no notebook yet."""
    project = Project(folder.resolve() / "my lab")
    for part in ("src/launcher", "data", "docs"):
        copy_sources(PROJECT.root / part, project.root / part)
    (project.root / "notebooks").mkdir()
    project.jar.parent.mkdir()
    shutil.copy(PROJECT.jar, project.jar)
    shutil.copy(PROJECT.root / "lab", project.root)
    return project


@pytest.fixture
def sandbox(tmp_path: Path) -> Iterator[Project]:
    project = _without_java_sources(tmp_path)
    yield project
    # pytest keeps the folders of its last runs, and the jar is large.
    shutil.rmtree(project.jar.parent, ignore_errors=True)


@pytest.fixture(scope="module")
def module_sandbox(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Project]:
    project = _without_java_sources(tmp_path_factory.mktemp("module"))
    yield project
    shutil.rmtree(project.jar.parent, ignore_errors=True)


@pytest.fixture
def java_kernel(sandbox: Project, monkeypatch: pytest.MonkeyPatch) -> Project:
    """A sandbox whose kernel this process can start."""
    monkeypatch.setattr(os, "environ", os.environ.copy())
    kernel.register(sandbox)
    return sandbox


@dataclass(frozen=True)
class CourseRun:
    project: Project
    status: int
    errors: str
    files_before: dict[Path, bytes]


@pytest.fixture(scope="session")
def course_run(tmp_path_factory: pytest.TempPathFactory) -> CourseRun:
    """The one run of every notebook, with its solutions, in a fresh copy whose path has a space."""
    project = Project(tmp_path_factory.mktemp("course").resolve() / "fresh clone")
    copy_sources(PROJECT.root, project.root)
    before = source_files(project.root)
    result = lab(project, "reproduce", "--solutions", LAB_HEAP=kernel.STANDARD_HEAP)
    return CourseRun(project, result.returncode, result.stderr, before)


@pytest.fixture
def needs_chromium() -> None:
    if tools.chromium() is None:
        pytest.skip("No Chromium was found.")


@pytest.fixture
def tab(needs_chromium: None) -> Iterator[Page]:
    with browser.headless() as chromium:
        page = chromium.new_page(viewport={"width": 1300, "height": 1000})
        page.set_default_timeout(120_000)
        yield page
