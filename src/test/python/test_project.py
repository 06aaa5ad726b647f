from pathlib import Path

import pytest

from launcher import cli
from launcher.errors import LabError
from launcher.project import Project


@pytest.fixture
def project(tmp_path: Path) -> Project:
    (tmp_path / "notebooks").mkdir()
    for name in ("04-alpha-tradeoff", "00-start-here"):
        (tmp_path / "notebooks" / f"{name}.ipynb").touch()
    return Project(tmp_path)


@pytest.mark.parametrize(
    "name",
    ["4", "04", "04-alpha-tradeoff", "alpha-tradeoff", "04-alpha-tradeoff.ipynb", "notebooks/04-alpha-tradeoff.ipynb"],
)
def test_a_notebook_goes_by_any_of_its_names(project: Project, name: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(project.root.parent)
    assert project.notebooks([name, "04"]) == [project.root / "notebooks" / "04-alpha-tradeoff.ipynb"]


def test_no_name_means_the_course_in_order(project: Project) -> None:
    assert [path.stem for path in project.notebooks([])] == ["00-start-here", "04-alpha-tradeoff"]


def test_an_unknown_name_gets_the_known_ones(project: Project) -> None:
    with pytest.raises(LabError, match=r"no notebook 99.*00-start-here, 04-alpha-tradeoff"):
        project.notebooks(["99"])


def test_two_notebooks_cannot_share_a_page(project: Project) -> None:
    twin = project.root / "00-start-here.ipynb"
    twin.touch()
    with pytest.raises(LabError, match="Rename one"):
        project.notebooks(["00", str(twin)])


def test_options_without_a_command_go_to_jupyterlab() -> None:
    options = cli.parse(["--no-browser", "--port", "8890"])
    assert (options.command, options.further) == ("open", ["--no-browser", "--port", "8890"])


def test_a_mistyped_option_is_refused() -> None:
    with pytest.raises(SystemExit):
        cli.parse(["reproduce", "--solutoins"])
