"""The result of `design`, in words and tables."""

import math
from collections.abc import Iterator
from typing import Any

from limitan.output.assumptions import assumptions_text
from limitan.output.blocks import Block, facts, heading, table
from limitan.output.text.cage import mass_text, mesh_text, schedule_table
from limitan.output.text.code_check import checks_tables, unchecked, verdict_text
from limitan.output.text.layout import point_text, proof_text
from limitan.output.text.strains import service_table
from limitan.output.units import KG, restated
from limitan.reinforcement.result import SteelDesign
from limitan.reinforcement.schedule import marks
from limitan.results.findings import roughly

_NEEDS = {
    "own": "the model's own",
    "mesh": "least mesh",
    "strength": "strength",
    "ductility": "ductility",
    "cracks": "crack width",
}


def blocks(design: SteelDesign) -> Iterator[Block]:
    yield heading(f"{design.model.title or 'Wall'} (design of least steel)")
    yield facts(summary(design))
    yield from unchecked(design.code.unchecked)
    yield from schedule_table(design.cage)
    yield from places_table(design)
    if design.service:
        yield from service_table(design.service)
    yield from checks_tables(design.code)


def bracket_text(design: SteelDesign) -> str:
    if not design.least_mass:
        return mass_text(design.steel_mass)
    floor = KG.after(f"{math.floor(10 * KG(design.least_mass)) / 10:,.1f}")
    ratio = design.steel_mass / design.least_mass
    return f"{mass_text(design.steel_mass)}, which is {ratio:.2f} times the floor of {floor}"


def summary(design: SteelDesign) -> Iterator[tuple[str, str]]:
    yield "Steel", bracket_text(design)
    asked = {"own": design.costs["own"], "cracks": design.cage.room.settings.max_crack_width}
    costs = [f"{_NEEDS[x]} {mass_text(y)}" for x, y in design.costs.items() if asked.get(x, True)]
    yield "Of which", ", ".join(costs)
    problem = f"\n{restated(design.proof.problem)}" if design.proof.problem else ""
    yield "Wall", proof_text(design.result) + problem
    yield "Codes", verdict_text(design.code)
    yield "Mesh", mesh_text(design.cage)
    if failure := design.failure:
        estimate = f"a load factor of about {roughly(failure.load_factor)} (an estimate)"
        yield "By strains", f"fails at {estimate}: {restated(failure.governs())}"
    solved = design.result.model if design.result else design.wall
    yield "Assumes", assumptions_text(solved.assumptions())


def places_table(design: SteelDesign) -> Iterator[Block]:
    """Links are given by the middles of the first and the last."""
    cage, numbers = design.cage, iter(marks(design.cage))
    rows: list[tuple[Any, ...]] = [
        (x.label, *x.path, ", ".join(end.kind for end in x.ends)) for x in cage.bars
    ] + [(x.label, *(x.paths[n].mean(axis=0) for n in (0, -1)), "closed") for x in cage.links]
    if rows:
        shown = [
            (str(next(numbers)), restated(label), point_text(start), point_text(end), ends)
            for label, start, end, ends in rows
        ]
        yield table(("Mark", "Bars", "From", "To", "Anchorage"), shown, words=5)
