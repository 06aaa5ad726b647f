import json
from pathlib import Path

import pytest

from launcher.development import bench
from launcher.development.bench import Row
from launcher.errors import LabError
from support import PROJECT, lab, succeeds

_ROWS = [Row(name, "a | b", "peer", "target") for name in ("kmb", "mdp", "mdp-dense", "mdp-peer")]


def test_a_row_is_chosen_by_its_name_or_the_start_of_it() -> None:
    assert bench.choose(_ROWS, []) == _ROWS
    assert bench.choose(_ROWS, ["mdp"]) == _ROWS[1:2]
    assert bench.choose(_ROWS, ["mdp-", "mdp-peer"]) == _ROWS[2:]
    with pytest.raises(LabError, match="kmb, mdp, mdp-dense"):
        bench.choose(_ROWS, ["dense"])


def test_the_table_gives_ratios_misses_failures_and_the_hardware(tmp_path: Path) -> None:
    for name, result in {"kmb": {"seconds": 0.25, "peerSeconds": 300, "targetMet": False}, "mdp": None}.items():
        record = {"result": result, "command": f"./lab bench {name}", "hardware": "an abacus"}
        (tmp_path / f"{name}.row.json").write_text(json.dumps(record), "utf-8")
    lines = bench.table(_ROWS, tmp_path).splitlines()
    assert lines[2] == r"| kmb | a \| b | peer | target | 250 ms | 300 s | 1,200× | no |  |"
    assert "FAILED" in lines[3]
    assert lines[5] == "Measured on an abacus, with a heap of 4g, by `./lab bench kmb`, `./lab bench mdp`."


def test_the_benchmarks_build_and_have_distinct_names() -> None:
    names = [line.split()[0] for line in succeeds(lab(PROJECT, "bench", "--list")).splitlines()[1:]]
    assert {"mdp-peer", "reproduce"} <= set(names)
    assert len(names) == len(set(names))
