"""The result of `strains`, in words and tables."""

from collections.abc import Iterator

from limitan.elastoplastic.estimate import StrainAnalysis
from limitan.elastoplastic.service import ServiceState
from limitan.output.assumptions import factors_text
from limitan.output.blocks import Block, facts, table
from limitan.output.study_wording import range_text
from limitan.output.text.model import model_heading
from limitan.output.units import KN, MM, MPA, restated
from limitan.results.findings import roughly
from limitan.results.loads import total_load


def blocks(analysis: StrainAnalysis) -> Iterator[Block]:
    yield model_heading(analysis.model)
    yield facts(summary(analysis))
    yield from case_table(analysis)
    yield from service_table(analysis.service)


def summary(analysis: StrainAnalysis) -> Iterator[tuple[str, str]]:
    model, stated, factor = analysis.model, analysis.assumptions(), analysis.load_factor
    note = "an estimate, not a bound" if analysis.converged else "NOT CONVERGED: no failure load"
    yield "Load factor", f"about {roughly(factor)} ({note})"
    loaded = model.in_case(analysis.case)
    extra = ", on top of the permanent loads" * loaded.has_permanent_loads
    yield "Failure load", f"about {KN.text(float(f'{factor * total_load(loaded):.3g}'))}{extra}"
    yield "Governs", model.subject(analysis.case) + restated(analysis.governs)
    yield "Deflection", f"{MM.text(analysis.curve[-1].deflection, '.3g')} at failure"
    yield "ν", f"{range_text(analysis.nu, 2)} at failure"
    yield (
        "Assumes",
        f"{factors_text(stated)}; steel hardens to {stated['hardening']:g}·fy at a strain of "
        f"{stated['strain_limit']:.1%}",
    )
    triangles = len(analysis.failure.body.elements.mesh.triangles)
    yield (
        "Mesh",
        f"{triangles} triangles of {MM.text(stated['element_size'], '.0f')}; strain is averaged "
        f"over {MM.text(stated['averaging_length'], '.0f')}",
    )


def case_table(analysis: StrainAnalysis) -> Iterator[Block]:
    if len(analysis.failures) > 1:
        rows = [
            (str(case), restated(x.governs()), roughly(x.load_factor))
            for case, x in analysis.failures.items()
        ]
        yield table(
            (analysis.model.case_word.capitalize(), "Fails as", "Load factor"), rows, words=2
        )


def service_table(states: list[ServiceState]) -> Iterator[Block]:
    if not states:
        yield "For crack widths and deflections, add [[combinations]] with service = true."
        return
    has_rehm = any(x.rehm_crack_width is not None for x in states)
    headers = [
        "In service",
        "Widest crack",
        f"Width,\n{MM}",
        f"Steel,\n{MPA}",
        f"Deflection,\n{MM}",
    ]
    headers += [f"Web crack,\n{MM}", f"Rehm's w95,\n{MM}"] * has_rehm
    rows = [
        [
            x.name,
            _crack_place(x),
            MM.number(x.crack_width, ".2f"),
            MPA.number(x.steel_stress, ".0f"),
            MM.number(x.deflection, ".3g"),
            *[MM.number(x.web_crack_width, ".2f"), MM.number(x.rehm_crack_width, ".2f")] * has_rehm,
        ]
        for x in states
    ]
    yield table(headers, rows, words=2), "Short-term estimates, with no creep or shrinkage."


def _crack_place(state: ServiceState) -> str:
    if state.at is None:
        return "not carried" if state.crack_width is None else "none"
    x, y = (MM.number(value, ".0f") for value in state.at)
    return f"{state.crack_in} at ({x}, {y}), {state.crack_angle:.0f}° from x"
