"""The tables of docs/validation.md, as Markdown, from your own copy of Megahed's workbook.

    python examples/benchmarks/validation.py WORKBOOK [--solve] [--strains] [--halved]
        [--walls FILE]

Eurocode 2 comes from the structuralcodes package. Rows that are solved or strained are kept in the
journal, and the same command resumes.
"""

import argparse
import math
import sys
from collections import Counter
from itertools import pairwise

import numpy as np
from joblib import Parallel, delayed
from squat_walls import STEEL, read_walls, wall_model
from structuralcodes.codes import ec2_2004

import limitan
from limitan.cli.common import progress_bar
from limitan.output.study_wording import statistics_cells
from limitan.studies.running.solving import ROW_EFFORT
from limitan.tables.beams import read_beams
from limitan.tables.formulas import capacities
from limitan.tables.models import clear_span, models_of, tie_force
from limitan.tables.statistics import groups, has_web_steel, statistics

# Chosen before any wall was solved, and not fitted; docs/validation.md gives the reasons.
NU_WITH_WEB_STEEL, NU_WITHOUT = "nielsen", "ec2-2023"
RULES = ("ec2", "nielsen", "ec2-2023")
CONFINEMENT = 3.0
GAP = 0.05  # small beside the scatter of the tests

EXCESS = 1.1  # of the plastic moment
HARDENING = 1.25  # of fy


def markdown(title, headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    print(f"\n### {title}\n", *(f"| {' | '.join(map(str, line))} |" for line in lines), sep="\n")


def cell(ratios):
    found = statistics(ratios)
    return ", ".join(statistics_cells(found)[1:]) if found["count"] else "–"


def column(result, key):
    return np.array([row[key] for row in result.rows], dtype=float)


def records(beams, rule=None):
    """The rows for `batch`, each with its rule for ν."""
    rules = np.where(has_web_steel(beams), rule or NU_WITH_WEB_STEEL, rule or NU_WITHOUT)
    return [
        {key: values[n] for key, values in beams.items()} | {"nu": str(name)}
        for n, name in enumerate(rules)
    ]


def eurocode(beam):
    """EN 1992-1-1:2004 with no partial factors, kN: the best of the clauses that apply."""
    b, d, z, fc = (beam[key] for key in ("b", "d", "z", "fc"))
    span = max(float(clear_span(beam)), 0.5 * d)
    relief = min(span / (2 * d), 1.0)  # β of 6.2.2(6) and 6.2.3(8), for a load near the support
    plain = ec2_2004.VRdc(fc, d, beam["rho_l"] * b * d, b, 0, b * beam["h"], fc, gamma_c=1)
    shears = [min(plain / relief, ec2_2004.VEdmax_unreinf(b, d, fc, fc))]
    if stirrups := beam["rho_w"] * b:

        def crushing(theta):
            return ec2_2004.VRdmax(b, z, fc, theta, 0, b * beam["h"], fc)

        for theta in np.linspace(math.degrees(math.atan(0.4)) + 1e-6, 45, 100):
            yielding = ec2_2004.VRds(stirrups, 1, z, theta, beam["fyw"], gamma_s=1)
            shears.append(min(yielding, crushing(theta)))
        if relief < 1:
            shears.append(min(0.75 * span * stirrups * beam["fyw"] / relief, crushing(45)))
    return min(max(shears) / 1000, tie_force(beam) * z / beam["a"])


def formulas(beams):
    """Test/predicted for every method that needs no solver, and the two that are broken down."""
    test = beams["V_test"]
    runs = {rule: limitan.batch(records(beams, rule)) for rule in RULES}
    main = {
        "Closed forms, chosen ν": column(limitan.batch(records(beams)), "ratio"),
        "Eurocode 2 (2004)": test / [eurocode(beam) for beam in records(beams)],
    }
    others = {f"Closed forms, `{rule}`": column(run, "ratio") for rule, run in runs.items()}
    others["Web crushing alone, `nielsen`"] = test / column(runs["nielsen"], "web_crushing")
    whole = capacities(beams | {"z": beams["h"]}, 0.6).web
    capped = np.minimum(whole, capacities(beams, 0.6).flexure)
    others["Closed forms, ν = 0.6 on h"] = np.where(has_web_steel(beams), np.nan, test / capped)
    return main, others


def solved(beams, arguments):
    with progress_bar("Solving") as progress:
        result = limitan.batch(
            records(beams, arguments.nu),
            solve=True,
            confinement=arguments.confinement,
            gap=GAP,
            jobs=arguments.jobs,
            journal=arguments.journal,
            progress=progress,
        )
    gaps, steel = column(result, "gap"), has_web_steel(beams)
    rows = [
        [name, rows.sum(), np.isnan(gaps[rows]).sum(), (gaps[rows] >= 1).sum()]
        + [f"{100 * gap:.1f} %" for gap in np.nanpercentile(gaps[rows], (50, 90, 100))]
        for name, rows in (("With web steel", steel), ("Without", ~steel))
        if rows.any()
    ]
    headers = [
        "Beams",
        "Count",
        "Errors",
        "Lower bound 0",
        "Median gap",
        "90th percentile",
        "Widest",
    ]
    effort = f"gap {GAP:.0%}, {ROW_EFFORT['max_triangles']} triangles"
    effort += f", confinement {arguments.confinement:g}"
    markdown(f"Brackets ({effort}, ν {arguments.nu or 'as chosen'})", headers, rows)
    for row in result.rows:
        if row["error"]:
            print(f"test {row['row']}: {row['error']}", file=sys.stderr)
    return column(result, "ratio"), beams["V_test"] / column(result, "upper")


def estimated(beams, arguments):
    with progress_bar("Straining") as progress:
        keys = {"jobs": arguments.jobs, "journal": arguments.journal, "progress": progress}
        result = limitan.batch(
            records(beams), strains=True, confinement=arguments.confinement, **keys
        )
    print(f"By the strains, {result.summary['errors']} rows have an error.")
    return column(result, "ratio")


def halved(beams, confinement):
    """What half the element size does to the failure load by the strains."""

    def change(row):
        model = models_of(row | {"nu": 1.0}, confinement, by_strain=True)[0] | {"steel": STEEL}
        usual = limitan.strains(model)
        finer = limitan.strains(model, element_size=usual.element_size / 2)
        return 100 * (finer.load_factor / usual.load_factor - 1)

    changes = np.array(Parallel(n_jobs=-1)(delayed(change)(row) for row in records(beams)))
    steel = has_web_steel(beams)
    rows = [
        [name, len(x), *(f"{f(x):+.1f} %" for f in (np.mean, min, max)), (abs(x) >= 5).sum()]
        for name, x in (("With web steel", changes[steel]), ("Without", changes[~steel]))
        if len(x)
    ]
    headers = ["Beams", "Count", "Mean", "Least", "Greatest", "By 5 % or more"]
    markdown("Change at half the element size", headers, rows)


def squat_walls(path):
    def ratio(row):
        return float(row["V_kN"]) / limitan.strains(wall_model(row)).load_factor

    walls = read_walls(path)
    ratios = np.array(Parallel(n_jobs=-1)(delayed(ratio)(row) for row in walls))
    protocols = np.array([row["protocol"] for row in walls])
    sets = {"All": protocols != ""} | {
        str(name): protocols == name for name in np.unique(protocols)
    }
    rows = [[name, chosen.sum(), cell(ratios[chosen])] for name, chosen in sets.items()]
    markdown("Squat walls", ["Walls", "Count", "`strains`"], rows)


def moment_ratio(beams, *, web=False, plates=False, hardening=1.0):
    """V·a over the plastic moment, with a block of stress fc."""
    b, h, d = beams["b"], beams["h"], beams["d"]
    tie = 1000 * tie_force(beams) * hardening
    smeared = web * beams["rho_h"] * beams["fyh"] * b * hardening
    block = np.minimum((tie + smeared * h) / (b * beams["fc"] + smeared), d)
    moment = b * beams["fc"] * block * (d - block / 2) + smeared * (h - block) * (
        (h + block) / 2 - d
    )
    arm = beams["a"] - plates * (beams["load_plate"] + beams["support_plate"]) / 4
    return 1000 * beams["V_test"] * arm / moment


def plastic_moment(beams, series):
    simple = moment_ratio(beams)
    excess = simple > EXCESS
    steps = {
        "Main steel at fy": simple,
        "and the horizontal web steel": moment_ratio(beams, web=True),
        "and the forces on the plates' inner halves": moment_ratio(beams, web=True, plates=True),
        f"and steel hardened to {HARDENING:g}·fy": (
            generous := moment_ratio(beams, web=True, plates=True, hardening=HARDENING)
        ),
    }
    rows = [[name, (ratio > EXCESS).sum(), f"{ratio.max():.2f}"] for name, ratio in steps.items()]
    markdown("Rows more than 10 % above the plastic moment", ["Counting", "Rows", "Largest"], rows)

    degree = beams["rho_l"] * beams["fy"] / beams["fc"]
    for symbol, values, limits in (
        ("ρ·fy/fc", degree, (0, 0.1, 0.2, 0.3, math.inf)),
        ("a/d", beams["a"] / beams["d"], (0, 0.75, 1.25, 1.75, math.inf)),
    ):
        rows = [
            [
                f"above {low:g}" if high == math.inf else f"{low:g} to {high:g}",
                inside.sum(),
                f"{100 * excess[inside].mean():.0f} %",
            ]
            for low, high in pairwise(limits)
            if (inside := (values > low) & (values <= high)).any()
        ]
        markdown(f"Share above the moment, by {symbol}", [symbol, "Count", "Above"], rows)

    rows = []
    for name, count in Counter(series[generous > EXCESS].tolist()).most_common():
        own = series == name
        spread = f"{simple[own].min():.2f} to {simple[own].max():.2f}"
        rows.append([name, own.sum(), excess[own].sum(), count, spread])
    headers = ["Series", "Count", "Above", "Still above", "V·a over the simple moment"]
    markdown("Rows that remain", headers, rows)
    return excess, steps["and the horizontal web steel"]


def oddities(beams):
    plate = np.minimum(beams["load_plate"], beams["support_plate"])
    bearing = 1000 * beams["V_test"] / (plate * beams["b"] * beams["fc"])
    print(f"A plate bears above fc in {(bearing > 1).sum()}, up to {bearing.max():.1f}·fc.")
    tests = np.column_stack([beams[key] for key in ("h", "b", "a", "fc", "V_test")]).round()
    print(f"{len(tests) - len(np.unique(tests, axis=0))} repeat another's h, b, a, fc and V.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("workbook")
    parser.add_argument("--solve", action="store_true", help="also bracket every row as a wall")
    parser.add_argument("--strains", action="store_true", help="also estimate it by its strains")
    parser.add_argument("--halved", action="store_true", help="and with half the element size")
    parser.add_argument("--walls", help="the squat walls of ACI 445B, as a CSV file")
    parser.add_argument("--journal", default="validation.journal")
    parser.add_argument("--every", type=int, default=1, help="take every n-th row, for a trial")
    parser.add_argument("--nu", choices=(*RULES, "strain"), help="one rule for all walls")
    parser.add_argument("--confinement", type=float, default=CONFINEMENT)
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()

    table = read_beams(arguments.workbook)
    taken = table.sound[:: arguments.every]
    beams = {key: values[taken] for key, values in table.values.items()}
    print(f"{len(taken)} of {len(table.rows)} tests. Cells are mean, CoV and share unsafe.")
    oddities(beams)
    methods, others = formulas(beams)
    if arguments.solve:
        lower, upper = solved(beams, arguments)
        methods["`--solve`, lower bound"], others["`--solve`, upper bound"] = lower, upper
    if arguments.strains:
        methods["`--strains`"] = estimated(beams, arguments)
    if arguments.halved:
        halved(beams, arguments.confinement)
    if arguments.walls:
        squat_walls(arguments.walls)
    excess, bending = plastic_moment(beams, np.array(table.groups)[taken])
    others["The test itself, capped by flexure"] = np.maximum(bending, 1.0)

    steel = has_web_steel(beams)
    sets = {"All": steel | ~steel, "With web steel": steel, "With stirrups": beams["rho_w"] > 0}
    sets |= {"Without web steel": ~steel}
    for title, within in (("All tests", True), ("Without the rows above the moment", ~excess)):
        headers = ["Method", *(f"{name} ({(rows & within).sum()})" for name, rows in sets.items())]
        shown = methods | others if within is True else methods
        cells = [
            [name, *(cell(x[rows & within]) for rows in sets.values())] for name, x in shown.items()
        ]
        markdown(title, headers, cells)
    for title in ("With web steel", "Without web steel"):
        cells = [
            [name, chosen.sum(), *(cell(ratios[chosen]) for ratios in methods.values())]
            for by, name, rows in groups(beams)
            if by != "web steel" and (chosen := rows & sets[title]).any()
        ]
        markdown(title, ["Beams", "Count", *methods], cells)


if __name__ == "__main__":
    try:
        main()
    except limitan.LimitanError as error:
        sys.exit(f"error: {error}")
