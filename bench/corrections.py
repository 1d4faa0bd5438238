"""The sections of the benchmark about corrections."""

from pathlib import Path

import drawings
import graphs
import peers
from harness import (Bench, cost_of, from_corpus, print_heading, print_row, run_once, seconds,
                     times)

CROWDED = "3elt.mtx add32.mtx ca-GrQc-lcc.mtx ego-Facebook.mtx PGPgiantcompo.mtx bcsstk32.mtx"
NETWORKS = "lfr20.mtx lfr37.mtx ca-GrQc-lcc.mtx PGPgiantcompo.mtx"
TANGLED = "haskell-stack.dot cargo-libp2p.dot pydeps.dot depcruise-dock.dot llvm-callgraph.dot"


def networks(bench: Bench) -> dict[str, Path]:
    return from_corpus("mtx", NETWORKS) or {"planted 5,000": graphs.planted(bench, 5000)}


def diagrams(bench: Bench) -> None:
    print_heading("Diagrams: the default layout and auto, beside dot",
                  "Graph | dot | auto | Faster | Edges hidden | Crossings (dot) | Text size")
    out, drawing = bench.file("out.gv"), bench.file("dot.gv")
    ratios = []
    for name, graph in (from_corpus("dot", TANGLED)
                        or {"flow 400": graphs.flow(bench, 400)}).items():
        peer = cost_of(["dot", "-Tdot", "-o", drawing, graph])
        ours = bench.draw(graph, out, "--unclutter=auto")
        a, b = (bench.measures(path)["crossings"] for path in (out, drawing))
        ratios.append((peer.seconds / ours.seconds, b / max(a, 1),
                       drawings.fitted_scale(out) / drawings.fitted_scale(drawing)))
        print_row(name, seconds(peer), seconds(ours), times(ratios[-1][:1]),
                  f"{out.read_text().count('implied=true'):,}", f"{a:,.0f} ({b:,.0f})",
                  times(ratios[-1][2:]))
    speed, crossings, text = map(times, zip(*ratios))
    print_row("geometric mean", "", "", speed, "", f"{crossings} fewer", text)


def route(bench: Bench) -> None:
    print_heading("route beside neato's splines, on the same positions",
                  "Graph | neato | route | Faster | Detour (neato)")
    start, out, drawing = bench.file("start.gv"), bench.file("out.gv"), bench.file("neato.gv")
    for name, graph in (from_corpus("dot", "ansible-roles.dot")
                        or {"flow 100": graphs.flow(bench, 100)}).items():
        run_once([bench.cli, "draw", graph, "--layout=force", "--unclutter=transport", "-o", start])
        peer = cost_of(["neato", "-n2", "-Gsplines=true", "-Tdot", "-o", drawing, start])
        ours = bench.draw(start, out, "--layout=keep", "--unclutter=route")
        a, b = (drawings.ink_and_detour(path)[1] for path in (out, drawing))
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  f"{a:.2f} ({b:.2f})")


def communities(bench: Bench) -> None:
    print_heading("Networks: force and auto, beside igraph's DrL",
                  "Graph | DrL's call alone | auto | Faster | Purity (DrL) | Stress (DrL)")
    out = bench.file("out.gv")
    for name, matrix in networks(bench).items():
        drawing, peer = peers.drl(bench, matrix)
        ours = bench.draw(matrix, out, "--unclutter=auto")
        purity = ""
        if (labels := matrix.with_suffix(".labels")).exists():
            planted = [int(word) for word in labels.read_text().split()]
            purity = "{:.2f} ({:.2f})".format(*(drawings.purity(path, planted)
                                                for path in (out, drawing)))
        print_row(name, f"{peer:.3g} s", seconds(ours), times([peer / ours.seconds]), purity,
                  f"{bench.measures(out)['stress']:.3f} ({bench.measures(drawing)['stress']:.3f})")


def bundle(bench: Bench) -> None:
    print_heading("bundle beside mingle, on the same positions",
                  "Graph | mingle | bundle | Faster | Ink (mingle) | Detour (mingle)")
    start, out, drawing = bench.file("start.gv"), bench.file("out.gv"), bench.file("mingle.gv")
    for name, matrix in networks(bench).items():
        run_once([bench.cli, "draw", matrix, "--unclutter=communities", "-o", start])
        peer = cost_of(["mingle", "-o", drawing, start])
        ours = bench.draw(start, out, "--layout=keep", "--unclutter=bundle")
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  *(f"{a:.2f} ({b:.2f})" for a, b in zip(drawings.ink_and_detour(out),
                                                         drawings.ink_and_detour(drawing))))


def boxes(bench: Bench) -> None:
    print_heading("Removing overlaps beside PRISM, on the same boxes",
                  "Graph | PRISM | transport | Faster | overlap | Faster | Overlaps left (PRISM)"
                  " | Neighbours kept: transport, overlap (PRISM)")
    outs = {method: bench.file(f"{method}.gv") for method in ("transport", "overlap")}
    ratios = []
    for name, matrix in graphs.matrices(bench, CROWDED).items():
        start, drawing, peer = peers.prism(peers.sfdp(bench, matrix)[1])
        ours = [bench.draw(start, out, "--layout=keep", f"--unclutter={method}", "--margin=0")
                for method, out in outs.items()]
        ratios.append([peer.seconds / cost.seconds for cost in ours])
        results = *outs.values(), drawing
        print_row(name, seconds(peer), seconds(ours[0]), times(ratios[-1][:1]), seconds(ours[1]),
                  times(ratios[-1][1:]),
                  "{:,.0f}, {:,.0f} ({:,.0f})".format(*(bench.measures(path)["overlaps"]
                                                        for path in results)),
                  "{:.2f}, {:.2f} ({:.2f})".format(*(drawings.neighbours_kept(start, path)
                                                     for path in results)))
    transport, overlap = map(times, zip(*ratios))
    print_row("geometric mean", "", "", transport, "", overlap, "", "")


def dots(bench: Bench) -> None:
    methods = "overlap", "transport", "diffusion", "multigrid"
    print_heading("Dots from sfdp's layout: Q ratio, neighbours kept and milliseconds",
                  " | ".join(("Graph", *methods)))
    for name, matrix in graphs.matrices(bench, CROWDED).items():
        start = peers.sfdp(bench, matrix)[1]
        results = (bench.stats(start, "--layout=keep", f"--unclutter={method}", "--backend=cpu")
                   for method in methods)
        print_row(name, *(f"{stats['q_ratio']:.2f}, {stats['after']['neighbours_kept']:.2f}, "
                          f"{1000 * stats['seconds']['unclutter']:,.0f}" for stats in results))


def backends(bench: Bench) -> None:
    print_heading("GL beside the CPU: the correction alone, on attachment 10,000",
                  "Method | CPU | GL | GL faster | Q ratio (CPU) | Renderer")
    for method in ("transport", "diffusion"):
        cpu, gl = (bench.stats(graphs.attachment(bench, 10_000), f"--unclutter={method}",
                               f"--backend={backend}") for backend in ("cpu", "gl"))
        a, b = cpu["seconds"]["unclutter"], gl["seconds"]["unclutter"]
        print_row(method, f"{a:.3g} s", f"{b:.3g} s", f"{a / b:.2f}×",
                  f"{gl['q_ratio']:.3f} ({cpu['q_ratio']:.3f})", gl["renderer"])


SECTIONS = diagrams, route, communities, bundle, boxes, dots, backends
