"""Solves an allocation under capacities and delay bounds as a mixed-integer program, with HiGHS.

Usage: python mip.py PROBLEM.json RESULT.json

Each server buys an arborescence. Each receiver draws one unit of flow from one server, along bought arcs and within its
delay bound. A node has one way in per server, so that flow follows a single path.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import highspy

ROUNDING = 1e-9


def arcs(problem: dict[str, Any]) -> Iterator[tuple[int, int, float, float]]:
    for one, other, cost, delay in problem["links"]:
        yield one, other, cost, delay
        yield other, one, cost, delay


def add_server(model: Any, problem: dict[str, Any], server: dict[str, Any]) -> list[Any]:
    """Adds a server's tree and flows, and returns whether each receiver takes it."""
    usable = [arc for arc in arcs(problem) if arc[1] != server["node"]]
    bought = {arc: model.addBinary(obj=arc[2]) for arc in usable}
    ways_in = defaultdict(list)
    for arc, variable in bought.items():
        ways_in[arc[1]].append(variable)
    for variables in ways_in.values():
        model.addConstr(model.qsum(variables) <= 1)

    takes = []
    for receiver in problem["receivers"]:
        take = model.addBinary()
        takes.append(take)
        allowed = receiver.get("limit", float("inf")) * (1 + ROUNDING)
        surplus, delays = defaultdict(list), [-take * allowed] if "limit" in receiver else []
        surplus[server["node"]].append(take)
        surplus[receiver["node"]].append(-take)
        for arc in usable:
            tail, head, _, delay = arc
            if server["delays"][tail] + delay + receiver["delays"][head] <= allowed:
                flow = model.addVariable(ub=1)
                model.addConstr(flow <= bought[arc])
                surplus[tail].append(-flow)
                surplus[head].append(flow)
                delays.append(delay * flow)
        for terms in surplus.values():
            model.addConstr(model.qsum(terms) == 0)
        if "limit" in receiver:
            model.addConstr(model.qsum(delays) <= 0)
    if "limit" in server:
        model.addConstr(model.qsum(takes) <= server["limit"])
    return takes


def solve(problem: dict[str, Any]) -> dict[str, float]:
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("time_limit", float(problem["seconds"]))
    model.setOptionValue("mip_rel_gap", 1e-6)
    model.setOptionValue("threads", 1)
    takes = [add_server(model, problem, server) for server in problem["servers"]]
    for choices in zip(*takes, strict=True):
        model.addConstr(model.qsum(choices) == 1)
    model.minimize()
    info = model.getInfo()
    return {
        "cost": min(info.objective_function_value, sys.float_info.max),
        "bound": max(info.mip_dual_bound, 0),
        "seconds": model.getRunTime(),
    }


if __name__ == "__main__":
    source, destination = map(Path, sys.argv[1:])
    destination.write_text(json.dumps(solve(json.loads(source.read_text("utf-8")))), "utf-8")
