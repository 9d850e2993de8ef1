"""`design`, against hand calculations and against `solve` and `strains` on the saved wall."""

import csv
import json
import math
from dataclasses import replace

import ezdxf
import pytest
from builders import deep_beam, hanger, run, written
from pytest import approx

import limitan
from limitan.checks.floor import least_volume
from limitan.checks.residuals import FailedCheck
from limitan.errors import SolverError
from limitan.reinforcement import floor, straining, strength
from limitan.reinforcement.field_checks import verdict
from limitan.reinforcement.room import Room

STEEL, FYD = 7850e-9, 500 / 1.15


def beam(force=500, layout=(), **changes):
    return deep_beam(force, {"spacing": 450, **dict(layout)}, **{"code": "ec2"} | changes)


def tie(force=300, **changes):
    """A strip of 1200 × 200 × 200 that is pulled at both ends."""
    return beam(
        layout={"cover": 60, "min_mesh": 0, "directions": [0]},
        outline=[[0, 0], [1200, 0], [1200, 200], [0, 200]],
        supports=[],
        loads=[
            {"along": [[x, 0], [x, 200]], "force": [sign * force, 0]}
            for x, sign in ((0, -1), (1200, 1))
        ],
        **changes,
    )


@pytest.fixture(scope="module")
def designed():
    return limitan.design(beam())


def test_a_beam_is_proved_between_its_floor_and_its_hand_truss(designed):
    # The truss has T = 250·900/840 kN over the whole length, and gives the mesh no credit.
    truss = STEEL * 250e3 * 900 / 840 / FYD * (2100 - 160)
    keys = designed.to_dict()
    assert keys["proof"]["lower"] >= 1 and keys["code"]["passed"] and keys["warnings"] == []
    assert keys["least_mass"] < keys["steel_mass"] < keys["costs"]["mesh"] + truss
    assert sum(keys["costs"].values()) == approx(keys["steel_mass"])
    assert keys["least_mass"] > STEEL * 2 * 0.002 * 2100 * 1000 * 200
    assert json.loads(json.dumps(keys, allow_nan=False))["bars"][0]["from"][1] == 80


def test_its_saved_wall_is_proved_again_and_has_no_bar_to_spare(designed, tmp_path):
    designed.save_model(tmp_path / "wall.toml")
    wall = limitan.load(tmp_path / "wall.toml").to_dict()
    assert limitan.solve(wall).lower >= designed.proof.lower * (1 - 1e-9)
    assert all(bar["bond"] == "ec2" for bar in wall["bars"])
    max(wall["bars"], key=lambda bar: bar["diameter"])["count"] -= 1
    assert limitan.solve(wall).lower < 1.01


def test_steel_that_a_cautious_sizing_leaves_is_taken_out_by_a_proof(designed, monkeypatch):
    monkeypatch.setattr(strength, "AIM", 1.3)
    found = limitan.design(beam())
    assert 1 <= found.proof.lower < 1.2 and found.steel_mass < 1.05 * designed.steel_mass


def test_strains_that_do_not_converge_leave_ductility_unchecked(designed, monkeypatch):
    def lost(_):
        raise SolverError("did not converge")

    monkeypatch.setattr(straining, "to_failure", lost)
    proved = strength.Attempt(designed.cage, designed.result)
    monkeypatch.setattr(strength.Strengthener, "lightest", lambda _: proved)
    keys = limitan.design(beam()).to_dict()
    assert keys["proof"]["proved"] and keys["strains"] is None
    assert [x.split(":")[0] for x in keys["warnings"]] == ["ductility is unchecked"]


def test_the_schedule_adds_up(designed, tmp_path):
    designed.save_schedule(tmp_path / "bars.csv")
    rows = list(csv.DictReader((tmp_path / "bars.csv").read_text("utf-8-sig").splitlines()))
    by_hand = [
        STEEL
        * math.pi
        / 4
        * float(x["diameter (mm)"]) ** 2
        * int(x["count"])
        * float(x["length (mm)"])
        for x in rows
    ]
    assert [float(x["mass (kg)"]) for x in rows] == approx(by_hand, abs=0.02)
    assert sum(by_hand) == approx(designed.steel_mass, rel=1e-3)
    # 0.2 % of 200 mm is 400 mm²/m: two faces of Ø8 at 251 mm.
    assert [(x.diameter, x.spacing) for x in designed.wall.mesh] == [(8, 250)] * 2


def test_its_drawings_have_marks_and_true_dimensions(designed, tmp_path):
    limitan.save_dxf(designed, tmp_path / "site.dxf")
    document = ezdxf.readfile(tmp_path / "site.dxf")
    space = document.modelspace()
    assert document.audit().errors == []
    assert {2100, 1000, 80} <= {round(x.get_measurement()) for x in space.query("DIMENSION")}
    label = designed.cage.bars[0].label
    assert any(label in x.dxf.text for x in space.query("TEXT[layer=='MARKS']"))
    assert label in limitan.plot(designed).axes[0].get_legend().texts[0].get_text()
    page = limitan.report(designed, units="us")
    assert "Bar schedule" in page and " lb" in page and " kg" not in page


def test_the_code_checks_can_fail(designed):
    cage, [bars, *_] = designed.cage, designed.cage.bars
    crowded = replace(bars, fit=bars.fit._replace(gap=5.0, cover=9.0))
    found = verdict(replace(cage, bars=(crowded,), mesh=cage.mesh[:1]), None)
    assert {x.check for x in found.failures} == {"strength", "spacing", "cover", "mesh"}
    # By hand: 500 kN on 300 × 200 mm, and 250 kN on 0.8 of 1000 × 200 mm.
    values = {(x.check, x.item[0]): x.value for x in designed.code.checks}
    assert values["bearing", "l"] == approx(500e3 / 60e3)
    assert values["bearing", "s"] == approx(250e3 / 60e3)
    assert values["shear", "x"] == approx(250e3 / 160e3, rel=1e-4)


def test_the_floor_of_a_tie_is_its_force_over_the_yield_stress():
    found = limitan.design(tie(mesh=[{"ratio": 0.002, "fy": 500, "angle": a} for a in (0, 90)]))
    across = STEEL * 0.002 * 1200 * 200 * 200
    assert found.least_mass == approx(STEEL * 300e3 / FYD * 1200 + across, rel=0.01)
    assert found.steel_mass >= found.least_mass


def test_the_floor_comes_only_through_its_check(designed, monkeypatch):
    seen = []
    monkeypatch.setattr(floor, "least_volume", lambda *x: seen.append(x) or least_volume(*x))
    assert floor.least_mass(designed.cage) == approx(designed.least_mass, rel=1e-3)
    [(cases, [(weight, mechanism)], *steel)] = seen
    sinking = replace(mechanism, seam_velocities=mechanism.seam_velocities - (0, 1))
    for tampered in ((weight, sinking), (-weight, mechanism)):
        with pytest.raises(FailedCheck):
            least_volume(cases, [tampered], *steel)
    assert least_volume(cases, [(3 * weight, mechanism)], *steel) == approx(least_volume(*seen[0]))


def test_where_no_steel_is_enough_a_thickness_is_given(tmp_path):
    # By hand: the plate bears σc·300·200 = 806 kN, so 1000 kN need 248 mm.
    path, wall = (
        written(tmp_path, beam(1000, concrete={"fc": 40, "nu": "ec2"})),
        tmp_path / "w.toml",
    )
    outcome = run("design", path, "--json", "--save-model", wall, "--plot", tmp_path / "a.svg")
    keys = json.loads(outcome.stdout)
    assert not keys["proof"]["proved"] and not keys["code"]["passed"]
    assert keys["least_mass"] is None and "no steel is enough" in outcome.stderr
    assert 248 < keys["proof"]["thickness"] <= 290
    assert math.dist(keys["proof"]["crushes_at"], (1050, 1000)) < 250
    assert wall.read_text("utf-8").startswith("# NOT PROVED")


def test_brittle_steel_and_a_crack_limit_each_cost_more(designed):
    model = beam(layout={"max_crack_width": 0.12}, steel={"hardening": 1.01, "strain_limit": 0.02})
    model["loads"][0]["case"] = "live"
    model["combinations"] = [
        {"name": "ultimate", "factors": {"live": 1}},
        {"name": "service", "factors": {"live": 0.7}, "service": True},
    ]
    found = limitan.design(model)
    assert found.costs["strength"] == approx(designed.costs["strength"])
    assert found.costs["ductility"] > 0 and found.costs["cracks"] > 0
    again = limitan.strains(found.wall)
    assert again.load_factor >= 1 and 0.09 < again.service[0].crack_width <= 0.12
    assert found.proof.proved and found.code.passed


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (hanger(), 'kind: is "truss"'),
        (beam() | {"layout": None}, "layout: is missing"),
        (beam() | {"layout": {"spacing": 99, "tension": 1, "compression": 1}}, "layout.objective"),
        (beam(layout={"max_crack_width": 0.3}), "service = true"),
        (beam(loads=[{"at": [900, 1000], "force": [0, -1]}]), "loads[1]"),
        (beam(loads=[beam()["loads"][0] | {"case": str(n)} for n in range(9)]), "limit of 8"),
    ],
)
def test_what_cannot_be_designed_is_refused_at_once(tmp_path, model, message):
    outcome = run("design", written(tmp_path, {k: v for k, v in model.items() if v is not None}))
    assert outcome.exit_code == 2 and message in outcome.stderr and "model.json" in outcome.stderr


@pytest.mark.parametrize("command", ["design", "layout"])
def test_a_schedule_needs_a_tables_name(tmp_path, command):
    outcome = run(command, written(tmp_path, beam()), "--schedule", tmp_path / "bars.txt")
    assert outcome.exit_code == 2 and ".csv or .xlsx" in outcome.stderr


def test_a_mirrored_wall_has_the_same_floor(designed):
    def floor_of(x):
        model = beam(loads=[{"along": [[x, 1000], [x + 300, 1000]], "force": [0, -500]}])
        wall = limitan.load(model)
        return floor.least_mass(replace(designed.cage, room=Room(wall, wall.layout)))

    assert floor_of(600) == approx(floor_of(1200), rel=0.01)
