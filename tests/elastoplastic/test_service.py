"""Crack widths, steel stresses and deflections in service."""

import json
import math

import pytest
from builders import block, example, run, written
from pytest import approx
from structuralcodes.codes import ec2_2004

import limitan

FC, AREA = 30, 4 * math.pi * 16**2 / 4
FCT, MODULUS, RATIO = 0.3 * FC ** (2 / 3), 22_000 * 3.8**0.3, AREA / 200**2


def in_service(model, share=0.5):
    model["loads"] = [load | {"case": "all"} for load in model["loads"]]
    service = {"name": "<b>$x$", "factors": {"all": share}, "service": True}
    return model | {"combinations": [{"name": "ultimate", "factors": {"all": 1}}, service]}


def tie(stress, **changes):
    """4Ø16 in 200 × 200 mm, 2 m long."""
    bar = {"path": [[0, 100], [2000, 100]], "diameter": 16, "count": 4, "fy": 500}
    model = block(
        thickness=200,
        outline=[[0, 0], [2000, 0], [2000, 200], [0, 200]],
        concrete={"fc": FC},
        code="ec2",
        bars=[bar | {"anchor_start": 200, "anchor_end": 200}],
        supports=[{"along": [[0, 0], [0, 200]], "type": "fixed"}],
        loads=[{"along": [[2000, 0], [2000, 200]], "force": [stress * AREA / 1000, 0]}],
        **changes,
    )
    return limitan.strains(in_service(model, 1.0), element_size=150).service[0]


@pytest.mark.parametrize("stress", [200, 320])
def test_a_ties_cracks_by_hand_and_by_eurocode_2(stress):
    found, stiffening = tie(stress), FCT * (1 - RATIO) / (2 * RATIO)
    spacing = 16 * (1 - RATIO) / (4 * RATIO)
    by_hand = spacing * ((stress - stiffening) / 2e5 - FCT / (2 * MODULUS)) + 60 * stress / 2e5
    assert found.steel_stress == approx(stress, rel=0.01)
    assert found.crack_width == approx(by_hand, rel=0.02)
    assert found.crack_angle == approx(90, abs=1)
    assert found.deflection == approx(2000 * (stress - 0.67 * stiffening) / 2e5, rel=0.02)
    strain = ec2_2004.eps_sm_eps_cm(stress, 2e5 / MODULUS, RATIO, 0.6, FCT, 2e5)
    code = ec2_2004.wk(ec2_2004.sr_max_close(30, 16, RATIO, 0.8, 1.0), strain)
    # The code spaces the cracks of a pure tie wider than the tension chord does.
    assert 0.75 < found.crack_width / code < 1


def test_bars_and_mesh_in_one_tie_are_stiffened_by_its_concrete_once():
    """By hand: together their bond gives the concrete 0.67·fctm between cracks, and half of that
    on average. Cracks of its own for each would give it twice."""
    mesh = {"diameter": 10, "spacing": 100, "faces": 2, "fy": 500, "angle": 0}
    steel = AREA + 4 * math.pi * 10**2 / 4
    strain = (350 * AREA - 0.67 * FCT / 2 * (200**2 - steel)) / (2e5 * steel)
    assert tie(350, mesh=[mesh]).deflection == approx(2000 * strain, rel=0.02)


def test_light_mesh_stretches_in_full():
    """By hand, with the pull-out model's strain at single cracks: σ²/(4·Es·(ft − fy/2))."""
    mesh = [{"ratio": 0.001, "fy": 500, "angle": 90}]
    model = block(mesh=mesh, loads=[{"along": [[0, 1000], [1000, 1000]], "force": [0, 27.5]}])
    (found,) = limitan.strains(in_service(model, 1.0), element_size=400).service
    assert found.deflection == approx(1000 * 275**2 / (4 * 2e5 * 290), rel=0.03)


def test_a_prism_shortens_by_its_mean_modulus_and_has_no_cracks():
    model = block(concrete={"fc": FC}, supports=[{"along": [[0, 0], [1000, 0]], "type": "roller"}])
    (found,) = limitan.strains(in_service(model), element_size=400).service
    assert (found.crack_width, found.deflection) == (0, approx(5 * 1000 / MODULUS, rel=0.02))


def test_service_loads_that_are_not_carried_have_no_figures():
    found = limitan.strains(in_service(block(), 5.0), element_size=400)
    assert found.service[0].crack_width is None
    assert "not carried" in found.warnings[0]


def test_the_command_reports_and_draws_the_cracks(tmp_path):
    path = written(tmp_path, in_service(example("corbel")))
    page, picture = tmp_path / "page.html", tmp_path / "maps.svg"
    outcome = run(
        "strains", path, "--element-size", 250, "--json", "--report", page, "--plot", picture
    )
    keys = json.loads(outcome.stdout)
    assert keys["estimate"] and keys["converged"] and 0.05 < keys["service"][0]["crack_width"] < 0.4
    assert "Cracks under &lt;b&gt;$x$" in picture.read_text(encoding="utf-8")
    assert "<b>$x$" not in page.read_text(encoding="utf-8")
    assert "This is an estimate" in page.read_text(encoding="utf-8")


def test_stirrups_are_weighed_by_both_crack_widths():
    model = example("shear-span-details")
    curve = {point.angle: point for point in limitan.stirrups(model, angles=[45]).curve}
    assert curve[45].strain_crack_width != approx(curve[90].strain_crack_width, rel=0.02)
    (found,) = limitan.strains(model).service
    assert found.rehm_crack_width == approx(curve[90].crack_width)
    assert found.web_crack_width == approx(curve[90].strain_crack_width)
