"""Timing whole processes, and printing tables."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = Sequence[str | Path]

# A command is repeated until it has had this many runs or seconds; the peers' slowest run once.
MAX_RUNS = 5
ENOUGH_SECONDS = 1.5


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def run_once(command: Command) -> Cost:
    """GNU time reports the memory: a child of this process would inherit this process's peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        began = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", report.name, *command], check=False,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        seconds = time.perf_counter() - began
        if done.returncode != 0:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
        return Cost(seconds, int(report.read()) / 1000)


def cost_of(command: Command, output: Path | None = None) -> Cost:
    """The median wall time and peak memory; each run writes `output` anew."""
    costs: list[Cost] = []
    while len(costs) < MAX_RUNS and sum(cost.seconds for cost in costs) < ENOUGH_SECONDS:
        if output:
            output.unlink(missing_ok=True)
        costs.append(run_once(command))
    return Cost(statistics.median(cost.seconds for cost in costs),
                statistics.median(cost.megabytes for cost in costs))


def output_of(command: Command) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@dataclass(frozen=True)
class Bench:
    build: Path

    @property
    def cli(self) -> Path:
        return self.build / "graphspread-cli"

    def file(self, name: str) -> Path:
        folder = self.build / "bench-files"
        folder.mkdir(exist_ok=True)
        return folder / name

    def draw(self, graph: Path, output: Path, *options: str) -> Cost:
        return cost_of([self.cli, "draw", graph, *options, "-o", output], output)

    def stats(self, graph: Path, *options: str) -> dict[str, Any]:
        stats: dict[str, Any] = json.loads(
            output_of([self.cli, "draw", graph, *options, "--stats"]))
        return stats

    def measures(self, drawing: Path) -> dict[str, float]:
        measures: dict[str, float] = self.stats(drawing, "--layout=keep")["after"]
        return measures


def from_corpus(folder: str, names: str) -> dict[str, Path]:
    """Those of the named public files that are available."""
    corpus = os.environ.get("GRAPHSPREAD_CORPUS")
    paths = {path.name.removesuffix(".gz"): path
             for path in (Path(corpus, folder).iterdir() if corpus else [])}
    return {Path(name).stem: paths[name] for name in names.split() if name in paths}


def print_heading(title: str, columns: str) -> None:
    print(f"\n### {title}\n\n| {columns} |\n{'|---' * (columns.count('|') + 1)}|", flush=True)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def seconds(cost: Cost) -> str:
    return f"{cost.seconds:.3g} s"


def times(ratios: Iterable[float]) -> str:
    """The geometric mean."""
    return f"{statistics.geometric_mean(ratios):.1f}×"
