"""./lab bench"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from launcher.development import hardware
from launcher.errors import LabError
from launcher.project import Project
from launcher.setup import maven, tools
from launcher.setup.environment import Environment, pins
from launcher.setup.kernel import STANDARD_HEAP

_COLUMNS = ("Row", "Work", "Beside", "Target", "Ours", "Beside it", "Ratio", "Met", "Notes")


@dataclass(frozen=True)
class Row:
    name: str
    work: str
    peer: str
    target: str
    uses_python_peers: bool = False


_REPRODUCE = Row("reproduce", "`./lab reproduce`, after set-up", "", "about 3 minutes")
_REPRODUCE_SECONDS = 200


def run(project: Project, names: Sequence[str], settings: Sequence[str], list_only: bool) -> int:
    """Measures the rows. Those of earlier runs stay in the table, each with its own command and hardware."""
    folder = project.build / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    if wrong := [setting for setting in settings if "=" not in setting]:
        raise LabError(f"Write a setting as NAME=VALUE, not {wrong[0]}.")
    rows = _build(project, folder)
    chosen = choose(rows, names)
    if list_only:
        print("\n".join(f"{row.name:24}{row.work}" for row in chosen))
        return 0
    machine = hardware.describe()
    failed = []
    for row in chosen:
        print(f"\n== {row.name}: {row.work}")
        result = _measure(project, row, folder / "last.json", settings)
        if result is None:
            failed.append(row.name)
        command = " ".join(["./lab bench", row.name, *(f"--set {setting}" for setting in settings)])
        record = {"result": result, "command": command, "hardware": machine}
        (folder / f"{row.name}.row.json").write_text(json.dumps(record), "utf-8")
        (folder / "results.md").write_text(table(rows, folder), "utf-8")
    print(f"\n{table(chosen, folder)}\nEvery row measured so far is in {folder / 'results.md'}")
    if failed:
        raise LabError(f"These rows failed (see above): {', '.join(failed)}.")
    return 0


def choose(rows: Sequence[Row], names: Sequence[str]) -> list[Row]:
    chosen = []
    for name in names or [""]:
        matches = [row for row in rows if row.name == name] or [row for row in rows if row.name.startswith(name)]
        if not matches:
            raise LabError(f"There is no row {name}. The rows are: {', '.join(row.name for row in rows)}.")
        chosen += matches
    return list(dict.fromkeys(chosen))


def table(rows: Sequence[Row], folder: Path) -> str:
    files = {row: folder / f"{row.name}.row.json" for row in rows}
    records = {row: json.loads(file.read_text("utf-8")) for row, file in files.items() if file.exists()}
    lines = [_COLUMNS, ("---",) * len(_COLUMNS), *(_cells(row, record) for row, record in records.items())]
    text = "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)
    for machine in dict.fromkeys(record["hardware"] for record in records.values()):
        commands = ", ".join(f"`{record['command']}`" for record in records.values() if record["hardware"] == machine)
        text += f"\nMeasured on {machine}, with a heap of {STANDARD_HEAP}, by {commands}.\n"
    return text


def _cells(row: Row, record: dict[str, Any]) -> tuple[str, ...]:
    described, result = (row.name, row.work, row.peer, row.target), record["result"]
    if result is None:
        return (*described, "", "", "", "FAILED", "")
    ours, theirs = result["seconds"], result.get("peerSeconds")
    beside = ("", "") if theirs is None else (_duration(theirs), f"{_rounded(theirs / ours)}×")
    met = {True: "yes", False: "no", None: ""}[result["targetMet"]]
    return (*described, _duration(ours), *beside, met, result.get("notes", ""))


def _duration(seconds: float) -> str:
    return f"{_rounded(seconds)} s" if seconds >= 1 else f"{_rounded(seconds * 1000)} ms"


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _build(project: Project, folder: Path) -> list[Row]:
    print("Building the benchmarks ...")
    listing = folder / "rows.json"
    if not (maven.run(project, "--quiet", "-Pbench", "compile") and _harness(project, [], str(listing))):
        raise LabError("The benchmarks did not build (see above).")
    rows = [Row(**row) for row in json.loads(listing.read_text("utf-8"))]
    return [*sorted(rows, key=lambda row: row.name), _REPRODUCE]


def _measure(project: Project, row: Row, output: Path, settings: Sequence[str]) -> dict[str, Any] | None:
    if row == _REPRODUCE:
        return _time_reproduce(project)
    if row.uses_python_peers:
        settings = [f"python={_provide_peers(project)}", *settings]
    if not _harness(project, settings, str(output), row.name):
        return None
    return dict(json.loads(output.read_text("utf-8")))


def _harness(project: Project, settings: Sequence[str], *arguments: str) -> bool:
    built = project.root / "target" / "bench"
    classpath = os.pathsep.join([str(built / "classes"), (built / "classpath.txt").read_text("utf-8")])
    options = [f"-Xmx{STANDARD_HEAP}", "-Dfile.encoding=UTF-8", *(f"-Dbench.{setting}" for setting in settings)]
    command = [tools.java(), *options, "-cp", classpath, "multicastlab.bench.Harness", *arguments]
    return subprocess.run(command, cwd=project.root).returncode == 0


def _provide_peers(project: Project) -> Path:
    environment = Environment.of(project).beside("peers")
    numpy, *peers = pins("peers")
    environment.provide([numpy, *(pin for pin in pins("run") if pin.startswith("topohub"))])
    # There RealMaps finds its maps.
    os.environ["VIRTUAL_ENV"] = str(environment.folder)
    for peer in peers:
        try:
            environment.provide([numpy, peer])
        except LabError:
            print(f"{peer} cannot be installed here, so the benchmark goes on without it.")
    return environment.python


def _time_reproduce(project: Project) -> dict[str, Any] | None:
    maven.provide_jar(project)
    Environment.of(project).provide(pins("run"))
    command = [sys.executable, str(project.root / "lab"), "reproduce"]
    started = time.monotonic()
    if subprocess.run(command, env={**os.environ, "LAB_HEAP": STANDARD_HEAP}).returncode != 0:
        return None
    seconds = time.monotonic() - started
    notes = f"{len(project.course())} notebooks, two at a time. Met means within {_REPRODUCE_SECONDS} s."
    return {"seconds": seconds, "targetMet": seconds <= _REPRODUCE_SECONDS, "notes": notes}
