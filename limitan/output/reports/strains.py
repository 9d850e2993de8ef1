"""The report of `strains`."""

from limitan.elastoplastic.estimate import StrainAnalysis
from limitan.output.blocks import Block, Picture, facts, table
from limitan.output.pages import Page
from limitan.output.plots.strains import page_figures
from limitan.output.reports.model import model_sections, title
from limitan.output.text import strains as text
from limitan.output.units import MM
from limitan.results.findings import roughly

_CAPTIONS = {
    "curve": "The load against the largest displacement, by the design law for ultimate loads.",
    "compression": "The concrete's compression at failure, with strokes along it.",
    "strain": "The larger principal strain at failure, averaged.",
    "nu": "The effectiveness factor ν at failure.",
    "steel": "The steel's stress at the cracks, at failure.",
}
_CRACKS = "Cracks where they cross steel, each drawn along its direction."
_ASSUMED = (
    (
        "Concrete",
        "Elastic and then plastic, with no tensile strength. Its strength is ν·fc/γc, with "
        "ν = (30/fc)^⅓/(0.8 + 170·ε1) and neither factor above 1. The model's own ν is not used.",
    ),
    ("Effectiveness", ""),
    ("In a region", ""),
    (
        "Ductility",
        "Steel hardens linearly up to its strain limit, where it breaks. Between cracks the "
        "concrete stiffens it, by the tension chord model.",
    ),
    (
        "Bar sizes",
        "Where none is given, bars are of up to 20 mm, and smeared steel lies on two faces at "
        "200 mm or twice the thickness. A chord's steel has fy = 500 MPa unless [details] says.",
    ),
    ("Service", "Strengths have no partial factors, and the concrete has its mean modulus."),
)


def page(analysis: StrainAnalysis) -> Page:
    figures = page_figures(analysis)
    drawn = {name: Picture(x, _CAPTIONS.get(name, _CRACKS)) for name, x in figures.items()}
    points = [(roughly(x.load_factor), MM.number(x.deflection, ".3g")) for x in analysis.curve]
    sections: dict[str, list[Block]] = {
        "Result": [facts(text.summary(analysis)), *text.case_table(analysis)],
        **model_sections(analysis.model, *_ASSUMED),
        "At failure": [
            *(x for name, x in drawn.items() if name in _CAPTIONS),
            table(("Load factor", f"Deflection, {MM}"), points, words=0),
        ],
        "In service": [
            *text.service_table(analysis.service),
            *(x for name, x in drawn.items() if name not in _CAPTIONS),
        ],
    }
    subject = f"Elastic-plastic analysis of a {analysis.model.kind.replace('-', ' ')}"
    return Page(title(analysis.model), subject, *headline(analysis), sections)


def headline(analysis: StrainAnalysis) -> tuple[str, bool]:
    verdict = (
        f"It fails at a load factor of about {roughly(analysis.load_factor)}. "
        "This is an estimate, and proves nothing."
    )
    if not analysis.converged:
        verdict = f"It did NOT CONVERGE beyond a load factor of {roughly(analysis.load_factor)}."
    return verdict, analysis.load_factor < 1 or not analysis.converged
