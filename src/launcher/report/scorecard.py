"""Gathers the claims and figures of the notebooks. It copies verdicts and decides none."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from nbformat import NotebookNode

from launcher.report import paper
from launcher.running import notebook
from launcher.running.results import Entry

NOT_RUN = "not run"


@dataclass(frozen=True)
class Place:
    entry: Entry
    position: int

    @property
    def link(self) -> str | None:
        return f"{quote(self.entry.page)}#cell-{self.position}" if self.entry.ran else None


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str = ""
    found: str = ""
    verdict: str = NOT_RUN
    place: Place | None = None
    set_up: str = ""
    fitted_to: str = ""
    # For each part: what the paper says, its number, ours, and the finding.
    parts: Sequence[Sequence[str]] = ()

    @property
    def where(self) -> str:
        return paper.CLAIMS.get(self.id, "")


@dataclass(frozen=True)
class Scorecard:
    parts: dict[str, list[Claim]]
    # For each figure's number, its panels ("3a") and where they are.
    figures: dict[int, list[tuple[str, Place]]]

    @property
    def tally(self) -> Counter[str]:
        return Counter(claim.verdict for part in paper.PARTS.values() for claim in self.parts[part])


def gather(entries: Sequence[Entry]) -> Scorecard:
    shown = [claim for place, cell in _cells(entries) for claim in _claims(place, cell)]
    parts: dict[str, list[Claim]] = {part: [] for part in paper.PARTS.values()}
    for name in paper.CLAIMS:
        # The course comes first among the entries, so a reader's variant does not replace its verdict.
        claim = next((claim for claim in shown if claim.id == name), Claim(name))
        parts[paper.PARTS[name[0]]].append(claim)
        shown = [other for other in shown if other is not claim]
    if further := [claim for claim in shown if claim.verdict != NOT_RUN]:
        parts["Further claims"] = further

    figures: dict[int, list[tuple[str, Place]]] = {number: [] for number in paper.FIGURES}
    for place, cell in _cells(entries):
        for tag in notebook.tags(cell):
            if (panel := re.fullmatch(r"figure-((\d+)[a-z]?)", tag)) and int(panel[2]) in figures:
                figures[int(panel[2])].append((panel[1], place))
    return Scorecard(parts, figures)


def _cells(entries: Sequence[Entry]) -> Iterator[tuple[Place, NotebookNode]]:
    return ((Place(entry, i), cell) for entry in entries for i, cell in enumerate(entry.notebook.cells, 1))


def _claims(place: Place, cell: NotebookNode) -> Iterator[Claim]:
    for bundle in notebook.bundles(cell, notebook.CLAIM):
        claim = bundle[notebook.CLAIM]
        if place.entry.ran:
            details = (claim.get("setUp", ""), claim.get("fittedTo", ""), claim.get("parts", ()))
            yield Claim(claim["id"], claim["statement"], claim["found"], claim["verdict"], place, *details)
        else:
            yield Claim(claim["id"], claim["statement"], place=place)
