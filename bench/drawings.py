"""Scores of a drawing that the program does not report, computed from its DOT file."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import output_of
from numpy.typing import NDArray
from scipy.spatial import cKDTree  # type: ignore

Array = NDArray[np.float64]

N_NEIGHBOURS = 10
INK_PIXELS = 1000
SCREEN = (1920, 1080)
STEPS = np.linspace(0, 1, 9)[1:, None]
BERNSTEIN = np.hstack([(1 - STEPS) ** 3, 3 * STEPS * (1 - STEPS) ** 2,
                       3 * STEPS ** 2 * (1 - STEPS), STEPS ** 3])


def rows(drawing: Path, program: str) -> list[list[str]]:
    return [line.split("\t") for line in output_of(["gvpr", "-q", program, drawing]).splitlines()]


def points(text: str) -> Array:
    """Those of a `pos`, without the tips of arrowheads."""
    return np.array([word.rstrip("!").split(",")[:2] for word in text.split()
                     if word[0] not in "se"], float)


def positions(drawing: Path) -> dict[str, Array]:
    """In the order of the names."""
    return {name: points(pos)[0]
            for name, pos in sorted(rows(drawing, r'N{print(name, "\t", pos)}'))}


def nearest(drawing: Path) -> NDArray[np.int64]:
    at = np.array(list(positions(drawing).values()))
    return np.array(cKDTree(at).query(at, N_NEIGHBOURS + 1)[1][:, 1:])


def neighbours_kept(before: Path, after: Path) -> float:
    return float((nearest(before)[:, :, None] == nearest(after)[:, None, :]).any(2).mean())


def purity(drawing: Path, community: list[int]) -> float:
    """The share of each node's nearest that are in its community. Nodes are numbered from 1."""
    own = np.array([community[int(name) - 1] for name in positions(drawing)])
    return float((own[nearest(drawing)] == own[:, None]).mean())


def fitted_scale(drawing: Path) -> float:
    """Pixels for each point, with all of the drawing on the screen."""
    left, bottom, right, top = map(float, rows(drawing, "BEG_G{print(bb)}")[0][0].split(","))
    return min(SCREEN[0] / (right - left), SCREEN[1] / (top - bottom))


def flattened(ends: Array, spline: str) -> Array:
    """A polyline from centre to centre. mingle writes some splines from head to tail."""
    if not spline:
        return ends
    control = points(spline)
    if np.hypot(*(control[0] - ends[0])) > np.hypot(*(control[-1] - ends[0])):
        control = control[::-1]
    curves = [BERNSTEIN @ control[k:k + 4] for k in range(0, len(control) - 3, 3)]
    return np.vstack([ends[:1], control[:1], *curves, ends[1:]])


@dataclass(frozen=True)
class Strokes:
    length: float
    pixels: int


def strokes(lines: list[Array], origin: Array, scale: float) -> Strokes:
    start = (np.vstack([line[:-1] for line in lines]) - origin) * scale
    offset = (np.vstack([line[1:] for line in lines]) - origin) * scale - start
    length = np.hypot(*offset.T)
    samples = (2 * length).astype(int) + 1
    segment = np.repeat(np.arange(len(start)), samples)
    along = (np.arange(len(segment)) - (np.cumsum(samples) - samples)[segment]) / samples[segment]
    x, y = np.floor(start[segment] + along[:, None] * offset[segment]).astype(int).T
    return Strokes(float(length.sum()), len(np.unique(x * 4 * INK_PIXELS + y)))


def ink_and_detour(drawing: Path) -> tuple[float, float]:
    """The pixels that the edges cover, and their length, each over that of straight edges."""
    edges = rows(drawing, r'E{print(tail.pos, " ", head.pos, "\t", pos)}')
    straight = [points(ends) for ends, _ in edges]
    routed = [flattened(ends, spline) for ends, (_, spline) in zip(straight, edges)]
    nodes = np.vstack(straight)
    before, after = (strokes(lines, nodes.min(0), INK_PIXELS / np.ptp(nodes, axis=0).max())
                     for lines in (straight, routed))
    return after.pixels / before.pixels, after.length / before.length
