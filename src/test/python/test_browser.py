"""The notebooks as a reader meets them: in JupyterLab and in the exported pages."""

import re
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import Page, expect

from conftest import CourseRun
from launcher import notebook
from launcher.project import Project
from support import COURSE, PROJECT, SET_UP, add_notebook, command, executed, lab, settings, stored, succeeds

expect.set_options(timeout=120_000)
# JupyterLab calls JJava's state unknown until the first cell runs.
_CONNECTED = re.compile(r"Java \| (Idle|Unknown)")
_DRAWN = ".js-plotly-plot .main-svg .trace"


@contextmanager
def _jupyterlab(project: Project) -> Iterator[str]:
    """Runs ./lab for a user who has never used Jupyter, and gives the address that it prints."""
    log, home = project.root / "server.log", project.root / "jupyter-data"
    arguments = command(project, "--no-browser", "--port=0")
    with (
        log.open("wb") as output,
        subprocess.Popen(arguments, env=settings(JUPYTER_DATA_DIR=str(home)), stdout=output, stderr=output) as server,
    ):
        try:
            while not (address := re.search(r"http://127\.0\.0\.1:[1-9]\S+token=\w+\s", log.read_text("utf-8"))):
                assert server.poll() is None, log.read_text("utf-8")
                time.sleep(0.2)
            yield address[0].strip()
            assert not (home / "kernels").exists()
        finally:
            server.terminate()


def test_jupyterlab_opens_the_first_notebook_runs_it_and_draws_a_plot(sandbox: Project, tab: Page) -> None:
    first = stored(COURSE[0])
    for cell in notebook.code_cells(first):
        cell.update(outputs=[], execution_count=None)
    notebook.write(first, sandbox.root / "notebooks" / f"{COURSE[0]}.ipynb")
    with _jupyterlab(sandbox) as address:
        assert tab.request.get(f"http://{urlsplit(address).netloc}/api/contents").status == 403
        tab.set_viewport_size({"width": 1300, "height": 8000})
        tab.goto(address)
        expect(tab.get_by_text(_CONNECTED)).to_be_visible()
        expect(tab.locator(_DRAWN)).to_have_count(0)

        tab.get_by_role("menuitem", name="Run", exact=True).click()
        tab.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()

        expect(tab.locator(_DRAWN).first).to_be_attached()
        expect(tab.locator(".jp-OutputArea table").first).to_be_visible()


def test_a_stored_plot_comes_alive_in_an_untrusted_notebook(sandbox: Project, tab: Page) -> None:
    shutil.copy(PROJECT.course()[0], sandbox.root / "notebooks")
    with _jupyterlab(sandbox) as address:
        tab.set_viewport_size({"width": 1300, "height": 8000})
        tab.goto(address)
        expect(tab.get_by_text(_CONNECTED)).to_be_visible()
        plot = tab.locator(".jp-RenderedPlotly").first
        plot.hover()
        expect(plot.locator(".main-svg .trace").first).to_be_attached()


def _open_offline(tab: Page, path: Path) -> list[str]:
    """Opens a page with the network blocked. Returns a list that collects its requests and script errors."""
    problems: list[str] = []
    tab.context.set_offline(True)
    tab.on("request", lambda request: problems.append(request.url) if request.url.startswith("http") else None)
    tab.on("pageerror", lambda error: problems.append(error.message))
    tab.goto(path.as_uri())
    tab.wait_for_selector("body[data-drawn]")
    return problems


def test_the_exported_alpha_slider_changes_the_policy_with_no_network(course_run: CourseRun, tab: Page) -> None:
    problems = _open_offline(tab, course_run.project.report / "04-alpha-tradeoff.html")
    plot = tab.locator(".plot", has=tab.locator(".slider-label", has_text="α =")).first
    # The arrows and states, without the title and the slider, which would change even if the policy did not.
    policy = (
        "plot => [...plot.querySelectorAll('.cartesianlayer path, .annotation path')].map(p => p.getAttribute('d'))"
    )
    before = plot.evaluate(policy)
    rail = plot.locator(".slider-rail-touch-rect")
    box = rail.bounding_box()
    assert box

    rail.click(position={"x": box["width"] - 3, "y": box["height"] / 2}, force=True)

    tab.wait_for_function(
        f"([plot, before]) => JSON.stringify(({policy})(plot)) !== JSON.stringify(before)",
        arg=[plot.element_handle(), before],
    )
    assert before
    assert plot.evaluate(policy)
    assert problems == []


def test_every_exported_plot_draws_and_no_table_is_cut_off(course_run: CourseRun, tab: Page) -> None:
    too_wide = """tables => tables.filter(table => table.offsetWidth > table.closest('.output').clientWidth + 1)
        .map(table => table.rows[0].innerText)"""
    for name in COURSE:
        assert _open_offline(tab, course_run.project.report / f"{name}.html") == [], name
        cells = executed(course_run.project, name).cells
        plots = sum(len(list(notebook.bundles(cell, notebook.PLOTLY))) for cell in cells)
        assert tab.locator(".js-plotly-plot", has=tab.locator(".trace, .hm")).count() == plots, name
        assert tab.locator(".output table").evaluate_all(too_wide) == [], name


def test_markup_in_names_stays_text_in_the_exported_page(sandbox: Project, tab: Page) -> None:
    names = ["</script><b>a", "<img src=x onerror=alert(1)>", "<!--<script>", "a &amp; b"]
    links = "".join(f"s,{name},1\n" for name in names)
    (sandbox.root / "notebooks" / "names.csv").write_text(f"from,to,cost\n{links}", "utf-8")
    cells = ('var net = Networks.read(Path.of("names.csv"));', "net.table()", "Charts.network(net)", "net.nodes()")
    add_notebook(sandbox, "01-names", SET_UP, *cells, "System.out.println(net.nodes());")
    succeeds(lab(sandbox, "reproduce"))

    assert _open_offline(tab, sandbox.report / "01-names.html") == []

    outputs = [output.text_content() or "" for output in tab.locator(".output > :not(script)").all()]
    assert len(outputs) == 4
    assert [(name, text) for name in names for text in outputs if name not in text] == []
    assert tab.locator(".output img").count() == 0
