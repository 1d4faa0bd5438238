"""Usage: crossings.py GRAPHSPREAD-CLI [OPTION…]

Prints the tables of docs/methods/layered.md for the circuits in $GRAPHSPREAD_CORPUS/circuits.
The options, such as --fan-out-nodes or --effort=extended, go to every run.
"""

import json
import os
import statistics
import sys
from pathlib import Path
from typing import Any

from harness import output_of, print_heading, print_row

SEARCHES = ("barycenter", "switch", "windows", "full")


def stats(command: list[str], graph: Path, *options: str) -> dict[str, Any]:
    found: dict[str, Any] = json.loads(output_of([*command, graph, *options, "--stats"]))
    return found


def by_search(command: list[str], circuits: list[Path]) -> None:
    """Counts in the layers, as the paper does. A circuit with no crossing can show no gain."""
    print_heading("By search", "Circuit | Nodes | `barycenter` | `switch` | `windows` | Gain"
                  " | `full` | Gain")
    gains = []
    for circuit in circuits:
        runs = [stats(command, circuit, "--layout=layered", f"--search={name}")
                for name in SEARCHES]
        barycenter, switch, windows, full = (run["figures"]["crossings"] for run in runs)
        gains.append([1 - count / switch if switch else 0 for count in (windows, full)])
        print_row(circuit.stem, f"{runs[0]['nodes']:,}", f"{barycenter:,}", f"{switch:,}",
                  f"{windows:,}", f"{gains[-1][0]:.1%}", f"{full:,}", f"{gains[-1][1]:.1%}")
    windows, full = (statistics.mean(column) for column in zip(*gains))
    print_row("mean", "", "", "", "", f"{windows:.1%}", "", f"{full:.1%}")


def against_dot(command: list[str], graphs: list[Path]) -> None:
    """Counts where the drawn curves cross."""
    print_heading("Compared with dot",
                  "Graph | dot | `layered` | Ratio | dot, then `crossings` | Ratio")
    ratios = []
    for graph in graphs:
        corrected = stats(command, graph, "--layout=graphviz-dot", "--unclutter=crossings")
        dot, after = (corrected[when]["crossings"] for when in ("before", "after"))
        ours = stats(command, graph, "--layout=layered")["after"]["crossings"]
        ratios.append((ours / dot, after / dot))
        print_row(graph.stem, f"{dot:,}", f"{ours:,}", f"{ours / dot:.2f}", f"{after:,}",
                  f"{after / dot:.2f}")
    ours, after = (statistics.geometric_mean(column) for column in zip(*ratios))
    print_row("geometric mean", "", "", f"{ours:.2f}", "", f"{after:.2f}")


def main(arguments: list[str]) -> None:
    corpus = os.environ.get("GRAPHSPREAD_CORPUS")
    if not arguments or not corpus:
        sys.exit(__doc__)
    command = [arguments[0], "draw", *arguments[1:]]
    files = sorted(Path(corpus, "circuits").iterdir(), key=lambda path: path.stat().st_size)
    by_search(command, [path for suffix in (".bench", ".blif") for path in files
                        if path.suffix == suffix])
    against_dot(command, [path for path in files if path.suffix == ".gv"])


if __name__ == "__main__":
    main(sys.argv[1:])
