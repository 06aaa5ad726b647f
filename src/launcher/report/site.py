"""Writes build/report: the scorecard, a page per executed notebook, and the manual. It needs no network."""

import base64
import os
import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from launcher.project import Project
from launcher.report import paper, scorecard, versions
from launcher.running import markdown, notebook
from launcher.running.execution import without_colours
from launcher.running.results import Entry
from launcher.setup.environment import plotly_script

_TEMPLATES = Path(__file__).parent / "templates"


def write(project: Project, entries: Sequence[Entry]) -> None:
    site = _Site(project, entries)
    site.clear()
    for asset in (plotly_script(), _TEMPLATES / "report.css", _TEMPLATES / "plots.js"):
        site.add_asset(asset)
    for entry in entries:
        if entry.ran:
            site.add_page(entry.page, "notebook.html", entry.path, title=entry.title, entry=entry)
    for source, (page, title) in site.manual.items():
        site.add_page(page, "manual.html", source, title=title, text=source.read_text("utf-8"))
    model = project.root / "docs" / "model.md"
    text = model.read_text("utf-8") if model.exists() else ""
    site.add_page(
        "index.html",
        "index.html",
        model,
        title="Scorecard",
        scorecard=scorecard.gather(entries),
        rule=markdown.section(text, "Verdicts"),
        notes={heading: markdown.section(text, heading) for heading in ("Assumptions", "Seeds")},
        versions=versions.of(project),
    )


class _Site:
    def __init__(self, project: Project, entries: Sequence[Entry]) -> None:
        self._folder = project.report
        self.manual = {path: (f"manual/{path.stem}.html", _heading(path)) for path in project.manual()}
        self._pages: dict[Path, str | None] = {path: page for path, (page, _) in self.manual.items()}
        self._pages.update({entry.path: entry.page if entry.ran else None for entry in entries})
        self._jinja = Environment(
            loader=FileSystemLoader(_TEMPLATES),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._jinja.filters.update(
            java=lambda code: Markup(markdown.highlighted(code, "java")),
            plain=without_colours,
            base64=lambda text: base64.b64encode(text.encode("utf-8")).decode("ascii"),
        )
        self._jinja.globals.update(entries=entries, manual=self.manual.values(), paper=paper, PLOTLY=notebook.PLOTLY)

    def clear(self) -> None:
        """Removes the pages of earlier runs, which may be out of date."""
        for page in [*self._folder.glob("*.html"), *self._folder.glob("manual/*.html")]:
            page.unlink()

    def add_asset(self, source: Path) -> str:
        (self._folder / "assets").mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, self._folder / "assets" / source.name)
        return f"assets/{source.name}"

    def add_page(self, page: str, template: str, source: Path, **content: object) -> None:
        top = "../" * page.count("/")
        relink = partial(self._relink, source, top)
        html = self._jinja.get_template(template).render(
            page=page, top=top, markdown=lambda text: Markup(markdown.to_html(text, relink)), **content
        )
        (self._folder / page).parent.mkdir(exist_ok=True)
        (self._folder / page).write_text(html, "utf-8")

    def _relink(self, source: Path, top: str, link: str) -> str | None:
        """Turns a link that works in the checkout into one that works in the report."""
        parts = urlsplit(link)
        if parts.scheme or parts.netloc:
            return link
        target = (source.parent / unquote(parts.path)).resolve() if parts.path else source
        if target in self._pages:
            page = self._pages[target]
        elif target.suffix in (".png", ".svg", ".jpg") and target.is_file():
            page = self.add_asset(target)
        elif target.anchor == self._folder.anchor:
            page = Path(os.path.relpath(target, self._folder)).as_posix()
        else:
            return target.as_uri()
        anchor = f"#{markdown.slug(unquote(parts.fragment))}" if parts.fragment else ""
        return None if page is None else top + quote(page) + anchor


def _heading(path: Path) -> str:
    lines = path.read_text("utf-8").splitlines()
    return next((line[2:].replace("`", "") for line in lines if line.startswith("# ")), path.stem)
