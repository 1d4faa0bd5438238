#!/usr/bin/env python3
"""Compares the orderings with the tables of Safro's thesis, and prints the result as Markdown.

    GRAPHSPREAD_CORPUS=DIR bench/orderings.py build/graphspread-cli [TABLE ...]

The costs are counted here, from the matrix and the order that the program writes. Means are
geometric. † marks the graphs used for tuning, and ‡ those that differ from the thesis' copies.
"""

import argparse
import gzip
import itertools
import json
import math
import os
import resource
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import graphs
import harness
from harness import print_row

# Every graph of the thesis' tables that the corpus has. Table 2.2, "super":
MINLA = {"3elt": 357329, "crack": 1489266, "c1y": 62262, "c2y": 78822, "c4y": 115131,
         "gd95c": 506, "gd96b": 1416, "gd96c": 519, "mesh33x33": 31729, "bintree10": 3696,
         "hc10": 523776, "randomG4": 140211, "randomA1": 888381, "randomA2": 6596081,
         "randomA3": 14303980, "randomA4": 1747822}
# Tables 3.2 to 3.4, "Quick".
TWO_SUM = {"gd96c": 3455, "gd95c": 3755, "gd96b": 19086, "dwt_245": 63281, "bintree10": 135656,
           "685_bus": 215744, "1138_bus": 552111, "can_445": 1654310, "c1y": 7866850,
           "c2y": 1.07286e7, "bcspwr08": 939437, "jagmesh1": 868459, "c4y": 1.66028e7,
           "dwt_918": 825233, "dwt_1007": 1027500, "jagmesh9": 1395410, "can_838": 7430120,
           "randomA1": 2.96618e8, "hc10": 1.78957e8, "can_1054": 6362570, "randomG4": 7702210,
           "randomA4": 6.78008e8, "bcspwr10": 1.37238e7, "bcsstk12": 2.06281e7,
           "nasa1824": 1.41216e8, "randomA2": 2.95112e9, "bcsstk13": 6.71461e8, "crack": 1.3639e8,
           "randomA3": 6.63612e9, "finan512": 1.00967e10, "bcsstk32": 1.46284e11}
# Table 4.1, "M200" and "σ2+WM", which it gives as ratios to the best results before it; and Table
# 4.2, "M200", as ratios to the spectral order.
BANDWIDTH = {"add20": 0.50 * 711, "add32": 0.03 * 669, "barth4": 0.55 * 213,
             "bcspwr08": 0.53 * 131, "bcspwr10": 0.52 * 288, "bcsstk12": 0.57 * 109,
             "bcsstk13": 0.60 * 546, "bcsstk32": 0.71 * 2339, "1138_bus": 0.51 * 106,
             "685_bus": 0.42 * 83, "can_1054": 0.67 * 121, "can_445": 0.71 * 78,
             "can_838": 0.71 * 126, "dwt_1007": 0.74 * 38, "dwt_918": 0.68 * 50,
             "finan512": 0.84 * 1331, "jagmesh1": 1.11 * 27, "jagmesh9": 0.98 * 40,
             "nasa1824": 0.73 * 205, "randomA1": 0.55 * 828, "randomA2": 0.84 * 969,
             "randomA3": 0.90 * 985, "randomA4": 0.69 * 855, "randomG4": 0.50 * 143}
WORKBOUND = {"add20": 0.20 * 9.78e7, "add32": 0.01 * 1.67e7, "barth4": 0.71 * 3.23e7,
             "bcspwr08": 0.64 * 1.10e6, "bcspwr10": 0.71 * 1.43e7, "bcsstk12": 0.83 * 4.29e6,
             "bcsstk13": 0.58 * 1.63e8, "bcsstk32": 0.47 * 2.83e10, "1138_bus": 0.69 * 5.52e5,
             "685_bus": 0.70 * 2.28e5, "can_1054": 0.67 * 2.59e6, "can_445": 0.80 * 9.12e5,
             "can_838": 0.66 * 2.80e6, "dwt_1007": 0.94 * 4.63e5, "dwt_918": 0.85 * 4.55e5,
             "finan512": 0.64 * 6.19e9, "jagmesh1": 1.00 * 5.38e5, "jagmesh9": 0.87 * 9.82e5,
             "nasa1824": 0.93 * 2.68e7}
WAVEFRONT = ["bcspwr08", "bcspwr10", "1138_bus", "can_445", "dwt_918", "barth4"]
# Table 2.3: the optimum for each side of a square mesh.
MESH_OPTIMA = {100: 868820, 200: 6923320, 500: 107916916, 1000: 862634024}

# The graphs on which the engine's constants were chosen or checked: Petit's benchmark, and some
# power networks and meshes.
TUNED = {*MINLA, *WAVEFRONT, "dwt_1007", "jagmesh1"}
# These take minutes at a greater effort than quick.
LARGE = {"finan512", "bcsstk32"}
# The corpus has more edges in these than the thesis lists, so they are left out of the means.
DIFFERENT = {"add20", "add32"}
EFFORTS = ("quick", "extended")


def read_pattern(matrix: Path) -> tuple[int, set[tuple[int, int]]]:
    """The order of a square coordinate matrix, and its entries off the diagonal as edges."""
    with gzip.open(matrix, "rt") if matrix.suffix == ".gz" else matrix.open() as file:
        rows = (line.split() for line in file if line.strip() and not line.startswith("%"))
        n = int(next(rows)[0])
        entries = ((int(row[0]), int(row[1])) for row in rows)
        return n, {(min(i, j), max(i, j)) for i, j in entries if i != j}


def count_costs(matrix: Path, order: list[int]) -> dict[str, float]:
    n, edges = read_pattern(matrix)
    if sorted(order) != list(range(1, n + 1)):
        raise SystemExit(f"{matrix}: the order is not a permutation")
    position = {node: k for k, node in enumerate(order)}
    lengths = []
    width = [0] * n
    for i, j in edges:
        first, last = sorted((position[i], position[j]))
        lengths.append(last - first)
        width[last] = max(width[last], last - first)
    n_activated = [0] * n
    for k in range(n):
        n_activated[k - width[k]] += 1
    fronts = [total - k for k, total in enumerate(itertools.accumulate(n_activated))]
    return {"minla": sum(lengths), "2sum": sum(length ** 2 for length in lengths),
            "bandwidth": max(width), "workbound": sum(length ** 2 for length in width),
            "wavefront": math.sqrt(statistics.fmean(front ** 2 for front in fronts))}


@dataclass
class Runner:
    program: Path
    scratch: Path

    def run(self, matrix: Path, *options: str) -> tuple[dict[str, float], float]:
        """The costs of the order that the program finds, and the processor time that it takes."""
        written = self.scratch / "order.txt"
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([self.program, "order", matrix, *options, "-o", written], check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return count_costs(matrix, [int(name) for name in written.read_text().split()]), seconds

    def compare(self, cost: str, source: str, figures: Mapping[str, float]) -> None:
        print_header(f"`{cost}`", source, *EFFORTS)
        ratios: dict[tuple[str, str], float] = {}
        for name, figure in figures.items():
            cells = dict.fromkeys(EFFORTS, "")
            for effort in EFFORTS[:1] if name in LARGE else EFFORTS:
                costs, _ = self.run(corpus_matrix(name), f"--objective={cost}",
                                    f"--effort={effort}")
                ratios[name, effort] = costs[cost] / figure
                cells[effort] = f"{show(costs[cost])} ({ratios[name, effort]:.3f})"
            print_row(marked(name), show(figure), *cells.values())
        names = figures.keys() - LARGE - DIFFERENT
        for title, group in ("Mean of †", names & TUNED), ("Mean of the others", names - TUNED):
            if group:
                print_row(title, "", *(show_mean(ratios[name, effort] for name in group)
                                       for effort in EFFORTS))

    def wavefront(self) -> None:
        figures = {name: self.run(corpus_matrix(name), "--objective=rcm")[0]["wavefront"]
                   for name in WAVEFRONT}
        self.compare("wavefront", "`rcm`", figures)

    def lower_bound(self, matrix: Path) -> float:
        stats = subprocess.run([self.program, "order", matrix, "--objective=file", "--stats"],
                               check=True, capture_output=True).stdout
        return float(json.loads(stats)["2sum_lower_bound"])

    def spectral(self) -> None:
        """As ratios to the thesis' multilevel 2-sum."""
        steps = "none", "relaxation", "windows", "annealing"
        print_header("`fiedler`", "Lower bound", *steps)
        rows = []
        for name, figure in TWO_SUM.items():
            if name not in LARGE:
                matrix = corpus_matrix(name)
                costs = (self.run(matrix, "--objective=fiedler", f"--postprocess={step}")[0]["2sum"]
                         for step in steps)
                rows.append([cost / figure for cost in (self.lower_bound(matrix), *costs)])
                print_row(marked(name), *(f"{ratio:.3f}" for ratio in rows[-1]))
        print_row("Mean", *map(show_mean, zip(*rows)))

    def meshes(self) -> None:
        print_header("Mesh", "Optimum", "Extended `minla`", "Seconds on one thread")
        for side, optimum in MESH_OPTIMA.items():
            matrix = graphs.mesh(harness.Bench(self.scratch), side)
            costs, seconds = self.run(matrix, "--objective=minla", "--effort=extended",
                                      "--threads=1")
            print_row(f"{side} × {side}", show(optimum),
                      f"{show(costs['minla'])} ({costs['minla'] / optimum:.3f})", f"{seconds:.1f}")


def corpus_matrix(name: str) -> Path:
    corpus = os.environ.get("GRAPHSPREAD_CORPUS")
    if not corpus:
        raise SystemExit("Set GRAPHSPREAD_CORPUS to the folder that contains mtx/.")
    path = Path(corpus, "mtx", f"{name}.mtx")
    return path if path.exists() else path.with_suffix(".mtx.gz")


def marked(name: str) -> str:
    return name + " †" * (name in TUNED) + " ‡" * (name in DIFFERENT)


def show_mean(ratios: Iterable[float]) -> str:
    return f"**{statistics.geometric_mean(ratios):.4f}**"


def show(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 1000 or cost == int(cost) else f"{cost:.1f}"


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row("---", *["---:"] * (len(titles) - 1))


TABLES: dict[str, Callable[[Runner], None]] = {
    "minla": lambda runner: runner.compare("minla", "Thesis", MINLA),
    "2sum": lambda runner: runner.compare("2sum", "Thesis", TWO_SUM),
    "bandwidth": lambda runner: runner.compare("bandwidth", "Thesis", BANDWIDTH),
    "workbound": lambda runner: runner.compare("workbound", "Thesis", WORKBOUND),
    "spectral": Runner.spectral,
    "wavefront": Runner.wavefront,
    "meshes": Runner.meshes,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path, help="the path of graphspread-cli")
    parser.add_argument("tables", nargs="*", metavar="TABLE",
                        help=f"any of {', '.join(TABLES)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table called {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        runner = Runner(arguments.program.resolve(), Path(scratch))
        for name in arguments.tables or TABLES:
            TABLES[name](runner)


if __name__ == "__main__":
    main()
