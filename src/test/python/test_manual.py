"""The examples and links of the README, the docs and the notebooks."""

from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from launcher.project import Project
from launcher.running import markdown, notebook
from launcher.running.execution import Execution
from support import PROJECT, SET_UP, document


def _text(path: Path) -> str:
    if path.suffix != ".ipynb":
        return path.read_text("utf-8")
    return "\n\n".join(cell.source for cell in notebook.read(path).cells if cell.cell_type == "markdown")


@pytest.mark.parametrize("path", [p for p in PROJECT.manual() if markdown.java_blocks(_text(p))], ids=lambda p: p.name)
def test_the_examples_run(java_kernel: Project, path: Path) -> None:
    examples = document(SET_UP.replace("../", ""), *markdown.java_blocks(_text(path)))
    failure = Execution(java_kernel.root / path.name, examples).run().failure
    assert failure is None, failure


@pytest.mark.parametrize("path", [*PROJECT.manual(), *PROJECT.course()], ids=lambda path: path.name)
def test_the_links_lead_somewhere(path: Path) -> None:
    for link in map(urlsplit, markdown.links(_text(path))):
        if not link.scheme:
            target = path.parent / unquote(link.path) if link.path else path
            assert target.exists(), link.geturl()
            if link.fragment:
                assert markdown.slug(unquote(link.fragment)) in markdown.anchors(_text(target)), link.geturl()


def test_the_readme_gives_the_commands_first_and_lists_every_page() -> None:
    readme = (PROJECT.root / "README.md").read_text("utf-8")
    assert "./lab reproduce" in "\n".join(readme.splitlines()[:40])
    pages = {f"docs/{path.name}" for path in (PROJECT.root / "docs").glob("*.md")}
    assert pages <= set(markdown.links(readme))
