"""Solves the paper's MDP, for two servers with switching, with a general solver.

Usage: python peer.py SOLVER SESSION.json RESULT.json

A decision follows each event. Giving it a state of its own keeps the model small: a choice then has one successor,
where a state that chose for all its events at once would need the product of their choices. The model has 3^m
resting states, m decision states for each, and 4m·5^(m−1) choices in all.
"""

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

PRECISION = 1e-6
MEMORY_SHARE = 0.75


class Model:
    """Resting states come first, ordered by who is present. Decision states follow, in the order of `decisions`."""

    def __init__(self, session: dict[str, Any]) -> None:
        self.alpha: float = session["alpha"]
        self.join, self.leave = np.array(session["joinRates"]), np.array(session["leaveRates"])
        self.tree, self.graft = np.array(session["treeCosts"]), np.array(session["graftCosts"])
        self.receivers = len(self.join)
        # For each set of present receivers, as a bit mask: its subsets, which the first server may serve.
        masks = np.arange(2**self.receivers)
        self.splits = [masks[masks & present == masks] for present in masks]
        self.start = np.cumsum([0, *map(len, self.splits)]).tolist()
        self.resting: int = self.start[-1]
        self.states = self.resting * (self.receivers + 1)
        self.choices = self.resting + 4 * self.receivers * 5 ** (self.receivers - 1)
        # Uniformised, a step is a tick of this clock or a decision. No policy changes how often either comes.
        # The clock is a little faster than any state's events, which keeps the chain aperiodic.
        self.clock = 1.05 * float(np.maximum(self.join, self.leave).sum())
        self.steps_per_time = self.clock + float((2 * self.join * self.leave / (self.join + self.leave)).sum())

    def rests(self) -> Iterator[tuple[float, list[int], list[float]]]:
        """Each resting state's cost rate, the decision states that it leads to, and their rates."""
        for present, first in enumerate(self.splits):
            rates = [float((self.leave if present >> r & 1 else self.join)[r]) for r in range(self.receivers)]
            costs = self.alpha * (self.tree[0, first] + self.tree[1, present ^ first])
            base = self.resting + self.start[present] * self.receivers
            for offset, cost in enumerate(costs.tolist()):
                yield cost, list(range(base + offset, base + len(first) * self.receivers, len(first))), rates

    def uniformised(self) -> Iterator[tuple[float, list[int], list[float]]]:
        """The same in discrete time: a cost per tick, successors and probabilities."""
        for state, (cost, successors, rates) in enumerate(self.rests()):
            stay = 1 - sum(rates) / self.clock
            yield cost / self.clock, [state, *successors], [stay, *(rate / self.clock for rate in rates)]

    def decisions(self) -> Iterator[tuple[range, NDArray[np.float64]]]:
        """Blocks of decision states: the resting states to choose from, and a row of their costs for each."""
        for present, first in enumerate(self.splits):
            for after in (present ^ 1 << receiver for receiver in range(self.receivers)):
                old, new = first[:, None], self.splits[after][None, :]
                costs = self._change(0, old, new) + self._change(1, present ^ old, after ^ new)
                yield range(self.start[after], self.start[after + 1]), (1 - self.alpha) * costs

    def _change(self, server: int, old: NDArray[np.int64], new: NDArray[np.int64]) -> NDArray[np.float64]:
        graft = self.graft[server]
        return np.asarray(2 * graft[old | new] - graft[old] - graft[new])


def storm(model: Model, continuous: bool) -> Callable[[], float]:
    import stormpy
    from stormpy import datastructures, models

    matrix = datastructures.SparseMatrixBuilder[float](
        rows=model.choices,
        columns=model.states,
        entries=model.choices + model.resting * (model.receivers - continuous),
        has_custom_row_grouping=True,
        row_groups=model.states,
    )
    resting_costs = []
    for row, (cost, successors, weights) in enumerate(model.rests() if continuous else model.uniformised()):
        matrix.add_next_values([row] * len(weights), successors, weights, [row])
        resting_costs.append(cost)
    row, choice_costs = model.resting, [np.zeros(model.resting)]
    for targets, costs in model.decisions():
        rows = list(range(row, row + costs.size))
        matrix.add_next_values(rows, list(targets) * len(costs), [1.0] * costs.size, rows[:: len(targets)])
        choice_costs.append(costs.ravel())
        row += costs.size

    labels = models.StateLabeling(model.states)
    labels.add_label("init")
    labels.add_label_to_state("init", 0)
    state_costs = resting_costs + [0.0] * (model.states - model.resting)
    rewards = {"cost": models.SparseRewardModel[float](state_costs, np.concatenate(choice_costs))}
    parts = models.SparseModelComponents[float](matrix.build(), labels, rewards, rate_transitions=continuous)
    # Storm copies what it is given, and memory is what limits it.
    del rewards, choice_costs
    if continuous:
        parts.markovian_states = datastructures.BitVector(model.states, list(range(model.resting)))
    built = (models.SparseMA if continuous else models.SparseMdp)[float](parts)
    question = stormpy.parse_property('R{"cost"}min=? [LRA]')
    scale = 1 if continuous else model.steps_per_time
    return lambda: scale * float(stormpy.model_checking(built, question, only_initial_states=True).get_value(0))


def mdpsolver(model: Model) -> Callable[[], float]:
    import mdpsolver

    rests = list(model.uniformised())
    # It maximises, so rewards are negative costs.
    rewards = [[-cost] for cost, _, _ in rests]
    columns = [[successors] for _, successors, _ in rests]
    probabilities = [[weights] for _, _, weights in rests]
    for targets, costs in model.decisions():
        rewards += (-costs).tolist()
        columns += [[[target] for target in targets]] * len(costs)
        probabilities += [[[1.0]] * len(targets)] * len(costs)
    solver = mdpsolver.model()
    solver.mdp(rewards=rewards, tranMatProbs=probabilities, tranMatColumns=columns)
    # Its tolerance is absolute, on the cost of a step, which is of the order of the mean resting cost.
    tolerance = PRECISION * float(np.mean([cost for cost, _, _ in rests]))

    def solve() -> float:
        solver.solve(criterion="average", tolerance=tolerance, postProcessing=False, makeFinalCheck=False)
        # It gives relative values only. One step from the empty state turns them into the gain.
        cost, successors, weights = rests[0]
        ahead = sum(weight * solver.getValue(state) for state, weight in zip(successors, weights, strict=True))
        return float(cost - ahead + solver.getValue(0)) * model.steps_per_time

    return solve


SOLVERS: dict[str, Callable[[Model], Callable[[], float]]] = {
    "storm-automaton": lambda model: storm(model, continuous=True),
    "storm-uniformised": lambda model: storm(model, continuous=False),
    "mdpsolver": mdpsolver,
}


def cap_memory() -> None:
    if sys.platform == "linux":
        import resource

        cap = int(MEMORY_SHARE * os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))


def measure(solver: str, session: dict[str, Any]) -> dict[str, Any]:
    try:
        started = time.perf_counter()
        solve = SOLVERS[solver](Model(session))
        built = time.perf_counter()
        cost_rate = solve()
    except ImportError:
        return {"failure": "is not installed"}
    except MemoryError:
        return {"failure": f"needs more than {MEMORY_SHARE:.0%} of the machine's memory"}
    return {"costRate": cost_rate, "building": built - started, "solving": time.perf_counter() - built}


if __name__ == "__main__":
    name, source, destination = sys.argv[1:]
    cap_memory()
    Path(destination).write_text(json.dumps(measure(name, json.loads(Path(source).read_text("utf-8")))), "utf-8")
