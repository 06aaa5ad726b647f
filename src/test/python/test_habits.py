"""What a reader types from habit, on the real kernel."""

from nbformat import NotebookNode

from launcher.project import Project
from launcher.running import notebook
from launcher.running.execution import Execution
from support import SET_UP, document

_LINKS = 'var links = Networks.read("../data/two-receivers.csv").table();'


def _run(project: Project, *cells: str) -> list[NotebookNode]:
    outcome = Execution(project.root / "notebooks" / "mine.ipynb", document(SET_UP, *cells)).run()
    assert outcome.failure is None, outcome.failure
    return list(outcome.notebook.cells[1:])


def _text(cell: NotebookNode) -> str:
    return str(cell.outputs[0].data["text/plain"])


def test_tablesaws_plots_draw_in_the_cell_however_plot_is_named(java_kernel: Project) -> None:
    cells = _run(
        java_kernel,
        _LINKS + 'var figure = LinePlot.create("a", links, "cost", "cost"); Plot.show(figure);',
        'Plot.show(Histogram.create("b", links, "cost"), "div");',
        'tech.tablesaw.plotly.Plot.show(ScatterPlot.create("c", links, "cost", "cost"));',
        'ScatterTrace trace = ScatterTrace.builder(links.column("cost"), links.column("cost")).build();\n'
        'Plot.show(new Figure(Layout.builder("d").xAxis(Axis.builder().title("x").build()).build(), trace));',
        'import tech.tablesaw.plotly.Plot;\nPlot.show(figure, new java.io.File("kept.html"));',
    )
    assert [len(list(notebook.bundles(cell, notebook.PLOTLY))) for cell in cells] == [1] * len(cells)
    assert [path.name for path in (java_kernel.root / "notebooks").iterdir()] == ["kept.html"]


def test_tablesaws_functions_are_imported_and_values_explain_themselves(java_kernel: Project) -> None:
    _, summary, chosen, entry_points, methods, own = _run(
        java_kernel,
        _LINKS,
        'links.summarize("cost", min, max).apply()',
        'links.where(not(numberColumn("cost").isLessThan(6))).column("cost").where(Selection.with(0, 1))',
        "help()",
        "help(Strategy.nearestNode())",
        "record Pair(int left) {}\nhelp(new Pair(1))",
    )
    assert _text(summary).splitlines()[1] == "5 | 8"
    assert sorted(_text(chosen).split()) == ["6", "8", "cost"]
    assert "\nWhatIf | " in _text(entry_points)
    assert "\nwithAdjustment() | Strategy | " in _text(methods)
    assert "\nleft() | int" in _text(own)


def test_a_notebooks_own_names_keep_their_meaning(java_kernel: Project) -> None:
    cells = _run(
        java_kernel,
        'Trace.class.getName() + " " + Table.class.getName()',
        "import static java.lang.Math.*;\ndouble mean = 2, sum = 3;\nmax(mean, sum)",
        "record Histogram(int n) {}\nrecord Plot(int n) {}\nrecord Layout(int n) {}\nrecord Trace(int n) {}\n"
        "new Histogram(1).n() + new Plot(2).n() + new Layout(3).n() + new Trace(4).n()",
        'String help() { return "mine"; }\nString help(Object x) { return " too"; }\nhelp() + help(1)',
        'int start() { return 1; }\nint column(String name) { return 2; }\nstart() + column("a")',
    )
    own = ["multicastlab.simulation.Trace tech.tablesaw.api.Table", "3.0", "10", "mine too", "3"]
    assert list(map(_text, cells)) == own
