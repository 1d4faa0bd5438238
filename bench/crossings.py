"""Usage: crossings.py GRAPHSPREAD-CLI [OPTION…]

Prints the tables of docs/methods/layered.md for the graphs in $GRAPHSPREAD_CORPUS.
The options, such as --fan-out-nodes or --effort=extended, go to every run.
"""

import json
import re
import resource
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import Command, from_corpus, output_of, print_heading, print_row

CIRCUITS = "s208 s298 c432 s386 s382 s400 c880 s1196"
LARGER_CIRCUITS = "c1908"
WITH_PORTS = "schemaspy.dot yosys-alu.dot yosys-uart.dot"
SWEEPS = ("barycenter", "median", "weighted-median", "split")
WINDOWS = ((2, 3), (4, 3), (2, 4), (3, 4), (4, 4), (8, 4), (2, 5), (4, 5))


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float

    @property
    def stats(self) -> dict[str, Any]:
        stats: dict[str, Any] = json.loads(self.output)
        return stats


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command) -> Run:
    before = cpu_seconds()
    output = output_of(command)
    return Run(output, cpu_seconds() - before)


def search(draw: list[str], circuits: list[Path], *options: str) -> tuple[list[int], float]:
    """The crossings in the layers of each circuit, as the paper counts them, and the total time."""
    with tempfile.TemporaryDirectory() as folder:
        timed = [run([*draw, circuit, "--layout=layered", *options, "-o", Path(folder, "out.csv")])
                 for circuit in circuits]
    counted = [run([*draw, circuit, "--layout=layered", *options, "--stats"])
               for circuit in circuits]
    return ([result.stats["figures"]["crossings"] for result in counted],
            sum(result.seconds for result in timed))


def time_against_quality(draw: list[str], circuits: list[Path]) -> None:
    print_heading("Time against quality", "Search | Options | Crossings | Time")
    rows = [("sweeps", ["--search=barycenter"])]
    rows += [("sweeps and switch", ["--search=switch", f"--sweep={name}"]) for name in SWEEPS]
    rows += [("windows", ["--search=windows", f"--window-depth={depth}", f"--window-width={width}"])
             for depth, width in WINDOWS]
    rows += [("full", ["--search=full"])]
    results = [search(draw, circuits, *options) for _, options in rows]
    baseline, _ = results[1]
    for (name, options), (counts, seconds) in zip(rows, results):
        ratio = statistics.geometric_mean(count / base for count, base in zip(counts, baseline))
        print_row(name, f"`{' '.join(options)}`", f"{ratio:.1%}", f"{seconds:.1f} s")


def area(drawing: Path) -> float:
    """Of the bounding box of a drawing without clusters."""
    box = re.search(r'bb="([^"]*)"', drawing.read_text())
    assert box
    left, bottom, right, top = map(float, box[1].split(","))
    return (right - left) * (top - bottom)


def against_dot(draw: list[str], title: str, graphs: dict[str, Path]) -> None:
    """Counts where the drawn curves cross."""
    print_heading(title, "Graph | dot | `layered` | Ratio | dot, then `crossings` | Area ratio")
    ratios = []
    for name, graph in graphs.items():
        with tempfile.TemporaryDirectory() as folder:
            theirs, ours = Path(folder, "dot.gv"), Path(folder, "layered.gv")
            run(["sh", "-c", 'dot -q -Tdot "$0" > "$1" || test -s "$1"', graph, theirs])
            run([*draw, graph, "--layout=layered", "-o", ours])
            corrected = run([*draw, theirs, "--unclutter=crossings", "--stats"]).stats
            before, after = (corrected[when]["crossings"] for when in ("before", "after"))
            count = run([*draw, ours, "--stats"]).stats["after"]["crossings"]
            ratios.append((count / before, area(ours) / area(theirs)))
        print_row(name, f"{before:,}", f"{count:,}", f"{ratios[-1][0]:.2f}", f"{after:,}",
                  f"{ratios[-1][1]:.2f}")
    crossings, areas = (statistics.geometric_mean(column) for column in zip(*ratios))
    print_row("geometric mean", "", "", f"{crossings:.2f}", "", f"{areas:.2f}")


def circuit_files(names: str, suffix: str) -> dict[str, Path]:
    return from_corpus("circuits", " ".join(name + suffix for name in names.split()))


def main(arguments: list[str]) -> None:
    if not arguments or not circuit_files(CIRCUITS, ".gv"):
        sys.exit(__doc__)
    draw = [arguments[0], "draw", "--threads=1", *arguments[1:]]
    against_dot(draw, "Circuits beside dot", circuit_files(CIRCUITS, ".gv"))
    against_dot(draw, "Diagrams with ports beside dot", from_corpus("dot", WITH_PORTS))
    time_against_quality(
        draw, list(circuit_files(f"{CIRCUITS} {LARGER_CIRCUITS}", ".bench").values()))


if __name__ == "__main__":
    main(sys.argv[1:])
