"""Failure loads of ties, prisms and shear panels, against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from builders import block, example, orthogonal_mesh, run, written
from pytest import approx
from scipy.optimize import brentq

import limitan
from limitan.elastoplastic import balance
from limitan.elastoplastic.tension_chord import TensionChord
from limitan.errors import SolverError

ROLLER = [{"along": [[0, 0], [1000, 0]], "type": "roller"}]
TOP = [[0, 1000], [1000, 1000]]
COARSE = {"element_size": 400}


def shear_panel(ratio, **changes):
    """A square in pure shear of 1 MPa, with no supports."""
    corners = [[0, 0], [1000, 0], [1000, 1000], [0, 1000]]
    forces = [[-100, 0], [0, 100], [100, 0], [0, -100]]
    loads = [{"along": [corners[n], corners[(n + 1) % 4]], "force": forces[n]} for n in range(4)]
    mesh = [{"ratio": ratio, "fy": 500, "angle": angle} for angle in (0, 90)]
    return block(concrete={"fc": 30}, supports=[], loads=loads, mesh=mesh, **changes)


@pytest.mark.parametrize(
    ("fc", "code", "stress"),
    [
        (25, None, 25),
        (60, None, 60 * 0.5 ** (1 / 3)),
        (30, "ec2", 20),
        (30, "aci", 0.75 * 0.85 * 30),
    ],
)
def test_a_prism_crushes_at_its_full_strength(fc, code, stress):
    found = limitan.strains(block(concrete={"fc": fc}, supports=ROLLER, code=code), **COARSE)
    assert found.load_factor == approx(stress / 10, rel=0.005)
    assert found.governs.startswith("the concrete crushes")


@pytest.mark.parametrize(("steel", "hardening"), [(None, 1.08), ({"ductility": "C"}, 1.15)])
def test_a_tie_breaks_at_its_tensile_strength(steel, hardening):
    model = block(
        mesh=orthogonal_mesh(0.01), loads=[{"along": TOP, "force": [0, 500]}], steel=steel
    )
    found = limitan.strains(model, **COARSE)
    assert hardening * 0.985 < found.load_factor < hardening * 1.002
    assert found.governs.startswith("mesh[2] breaks")


def test_a_trace_of_mesh_beside_a_bar_shares_its_cracks():
    """By hand: a bar yields by Ø·(σ − fy)² at a crack. So where Ø5 breaks at fy + 75 MPa, Ø20 has
    fy + 37.5. In fewer cracks of its own, the mesh would break sooner."""
    top, foot = [[0, 1000], [120, 1000]], [[0, 0], [120, 0]]
    bar = {"path": [[60, 0], [60, 1000]], "diameter": 20, "fy": 500}
    model = block(
        outline=[*foot, *top[::-1]],
        bars=[bar | {"anchor_start": 120, "anchor_end": 120}],
        mesh=[{"diameter": 5, "spacing": 200, "faces": 2, "fy": 500, "angle": 90}],
        supports=[{"along": foot, "type": "fixed"}],
        loads=[{"along": top, "force": [0, 100]}],
        steel={"ductility": "C"},
    )
    force = math.pi * (10**2 * 537.5 + 2 * 2.5**2 * 120 / 200 * 575)
    assert limitan.strains(model, element_size=80).load_factor == approx(force / 1e5, rel=0.012)


def test_a_panel_in_shear_with_light_steel_breaks_it():
    """τ = ρ·ft, while the struts at 2·τ are far from their strength."""
    found = limitan.strains(shear_panel(0.004), **COARSE)
    assert found.load_factor == approx(0.004 * 540, rel=0.015)


def test_mesh_that_breaks_for_being_too_light_gets_a_warning():
    light, least = (limitan.strains(shear_panel(x), **COARSE) for x in (0.001, 0.002))
    assert "is too light" in light.warnings[-1]
    assert "breaks" in least.governs and "is too light" not in str(least.warnings)


def test_a_panel_in_shear_with_heavy_steel_crushes_where_its_strain_says():
    """Struts at 45° carry 2·τ, and ε1 = 2·εs + ε2, with the steel stiffened by its concrete."""
    ratio, fct = 0.04, 0.3 * 30 ** (2 / 3)

    def spare(shear):
        steel = (shear / ratio - 0.67 * fct * (1 - ratio) / (2 * ratio)) / 200_000
        transverse = 2 * steel + 2 * shear / (30 / 1.75e-3)
        return 30 / (0.8 + 170 * transverse) - 2 * shear

    found = limitan.strains(shear_panel(ratio), **COARSE)
    assert found.load_factor == approx(brentq(spare, 5, 15), rel=0.015)
    assert found.nu.mean() == approx(2 * found.load_factor / 30, rel=0.03)


def test_the_tension_chord_has_the_published_closed_forms():
    """Marti et al. for stabilised cracks; Kaufmann et al.'s pull-out model for single ones."""
    chord = TensionChord(*np.array([[500.0] * 2, [16.0] * 2, [0.02, 0.001], [3.0] * 2]), 1.08, 0.05)
    spacing = 0.67 * 16 * 3 * 0.98 / (2 * 6 * 0.02)
    stabilised = 400 / 2e5 - 6 * spacing / (2e5 * 16)
    single = 400**2 * 0.5 / (2 * 2e5 * (540 - 250))
    assert chord.mean_strain(np.full(2, 400.0)) == approx([stabilised, single])


def test_bond_limits_a_bar():
    """A bar with no anchor at its foot holds π·Ø·fb along its length."""
    bar = {
        "path": [[500, 500], [500, 1000]],
        "diameter": 16,
        "fy": 500,
        "bond": 1,
        "anchor_end": 100,
    }
    mesh = [
        layer | {"region": [[0, 0], [1000, 0], [1000, 950], [0, 950]]}
        for layer in orthogonal_mesh(0.02)
    ]
    pull = [{"along": [[450, 1000], [550, 1000]], "force": [0, 10]}]
    found = limitan.strains(block(bars=[bar], mesh=mesh, loads=pull), element_size=250)
    assert 0.89 < found.load_factor / (math.pi * 16 * 500 / 10_000) < 1.01  # the cover holds none
    assert found.governs.startswith("bars[1] slips")


def test_contact_and_permanent_loads_decide_a_wall_that_tips():
    """200 kN at half the width resist 100 kN at the full height, less a toe of 50 mm."""
    loads = [
        {"along": TOP, "force": [100, 0]},
        {"along": TOP, "force": [0, -200], "permanent": True},
    ]
    foot = [{"along": [[0, 0], [1000, 0]], "type": "fixed", "pull": False}]
    found = limitan.strains(block(supports=foot, loads=loads, mesh=orthogonal_mesh(0.005)))
    assert 0.93 < found.load_factor < 1


def test_a_thinner_region_and_the_worst_combination_govern():
    neck = {"outline": [[0, 400], [1000, 400], [1000, 600], [0, 600]], "thickness": 50}
    model = block(concrete={"fc": 30}, regions=[neck], supports=ROLLER)
    model["loads"][0]["case"] = "live"
    model["combinations"] = [{"name": f"× {x}", "factors": {"live": x}} for x in (1, 1.5)]
    found = limitan.strains(model, **COARSE)
    assert (found.case, found.load_factor) == ("× 1.5", approx(1.0, rel=0.005))


def test_prestress_holds_a_beam_with_no_steel():
    """The thrust of 400 kN rises by less than the half depth, over a shear span of 500 mm."""
    model = {
        "kind": "beam",
        "concrete": {"fc": 30},
        "web": {"width": 200, "depth": 500, "length": 1700},
        "chords": {"bottom": {}, "top": {}},
        "supports": [{"x": x, "plate": 200} for x in (150, 1550)],
        "loads": [
            {"prestress": 400, "y": 250, "plate": 500, "permanent": True},
            *({"x": x, "plate": 200, "force": 1} for x in (650, 1050)),
        ],
    }
    block_depth = 400_000 / (200 * 30)
    found = limitan.strains(model, element_size=170)
    assert found.load_factor == approx(400 * (250 - block_depth / 2) / 500, rel=0.08)


@pytest.mark.parametrize("name", ["deep-beam", "deep-beam-tie-only"])
def test_the_failure_load_does_not_follow_the_mesh(name):
    usual = limitan.strains(example(name))
    finer = limitan.strains(example(name), element_size=usual.element_size / 2)
    assert finer.load_factor == approx(usual.load_factor, rel=0.05)
    assert np.all(np.diff([point.deflection for point in usual.curve]) > 0)


def test_scaling_turning_and_more_steel():
    def corbel(size=1.0, turn=0.0, ratio=0.006):
        matrix = size * np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
        mesh = [{"ratio": ratio, "fy": 500, "angle": a + np.degrees(turn)} for a in (0, 90)]
        model = block(thickness=100 * size, mesh=mesh)
        model["outline"] = model["outline"] @ matrix
        model["supports"][0]["along"] = model["supports"][0]["along"] @ matrix
        model["loads"] = [{"along": TOP @ matrix, "force": [100 * size, -50 * size] @ matrix}]
        return limitan.strains(model).load_factor

    usual = corbel()
    assert corbel(size=0.5) == approx(usual, rel=0.02)
    assert corbel(turn=2.0) == approx(usual, rel=0.03)
    assert corbel(ratio=0.012) > 1.3 * usual


def test_light_mesh_does_not_soften_a_strut_that_stands_without_it():
    def beam(*ratios):
        mesh = [{"ratio": ratio, "fy": 500, "angle": 0} for ratio in ratios]
        return limitan.strains(example("deep-beam-tie-only") | {"mesh": mesh}, element_size=300)

    plain, trace, light = (x.load_factor for x in (beam(), beam(1e-4), beam(0.002)))
    assert trace == approx(plain, rel=0.02)
    assert light > plain


def test_a_large_estimate_is_written_without_an_exponent(tmp_path):
    model = block(concrete={"fc": 30}, supports=ROLLER, loads=[{"along": TOP, "force": [0, -1]}])
    outcome = run("strains", written(tmp_path, model), "--element-size", 400)
    assert "about 3000 (an estimate" in outcome.stdout


def test_what_nothing_resists_has_no_failure_load():
    found = limitan.strains(block(loads=[{"along": TOP, "force": [0, 100]}]), **COARSE)
    assert (found.load_factor, found.governs[:15]) == (0, "nothing resists")


def test_permanent_loads_that_crush_alone_are_an_error():
    model = block(supports=ROLLER)
    model["loads"].append({"along": TOP, "force": [0, -5000], "permanent": True})
    with pytest.raises(limitan.PermanentLoadError, match=r"crushes .* about 0\.72"):
        limitan.strains(model, **COARSE)


@pytest.mark.parametrize("peak", [1.35, 1.45, 1.7, 2.15])
def test_a_step_does_not_hide_a_sharp_peak(peak, monkeypatch):
    """A prism that would hold 3 is made to fall from the peak, twice as steeply as it rose."""
    balanced = balance.Loading.balanced

    def brittle(self, before, aim):
        state = balanced(self, before, aim)
        return replace(state, load_factor=min(state.load_factor, 3 * peak - 2 * state.load_factor))

    monkeypatch.setattr(balance.Loading, "balanced", brittle)
    found = limitan.strains(block(concrete={"fc": 30}, supports=ROLLER), **COARSE)
    assert 0.965 < found.load_factor / peak <= 1


def test_a_run_that_does_not_converge_says_so(tmp_path, monkeypatch):
    balanced = balance.Loading.balanced

    def failing(self, before, aim):
        if before.load_factor > 0.3:
            raise SolverError("stalled")
        return balanced(self, before, aim)

    monkeypatch.setattr(balance.Loading, "balanced", failing)
    outcome = run("strains", written(tmp_path, block()), "--element-size", 400)
    assert outcome.exit_code == 3
    assert "NOT CONVERGED" in outcome.stdout and "did not converge" in outcome.stderr


def test_a_slender_beam_without_stirrups_gets_a_warning():
    slender = example("deep-beam-tie-only") | {
        "outline": [[0, 0], [3000, 0], [3000, 400], [0, 400]],
        "bars": [
            {
                "path": [[0, 50], [3000, 50]],
                "area": 900,
                "fy": 500,
                "anchor_start": 100,
                "anchor_end": 100,
            }
        ],
        "supports": [{"along": [[x, 0], [x + 200, 0]], "type": "roller"} for x in (100, 2700)],
        "loads": [{"along": [[1400, 400], [1600, 400]], "force": [0, -100]}],
    }
    assert "does not hold for a slender" in limitan.strains(slender, element_size=200).warnings[0]


@pytest.mark.parametrize(
    ("model", "size", "message"),
    [
        ("truss", None, "give a wall or a beam"),
        ("corbel", 0, "above 0"),
        ("corbel", 2, "give at least 10"),
    ],
)
def test_bad_input_is_refused_at_once(model, size, message):
    with pytest.raises(limitan.InputError, match=message):
        limitan.strains(example(model), element_size=size)
