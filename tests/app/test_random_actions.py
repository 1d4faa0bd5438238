"""Random actions, while the file is rewritten, cause no crash and no warning.

GRAPHSPREAD_RANDOM_ACTIONS sets their number, and GRAPHSPREAD_RANDOM_SEED the seed."""

import os
import random
import time

N_ACTIONS = int(os.environ.get("GRAPHSPREAD_RANDOM_ACTIONS", 150))
SEED = int(os.environ.get("GRAPHSPREAD_RANDOM_SEED", 1))
N_NODES = 24
COLUMNS = ["name", "degree", "pagerank", "community", "betweenness", "team", "missing"]

PLAIN = """
    unclutter unclutter unclutter-stepwise unclutter-view select-region reduce-crossings lay-out
    reorder play step-back step-forward undo undo undo redo cancel escape before-and-after add-pane
    single-pane next-pane linked aligned labels zoom-in zoom-out fit hidden-edges images pinned
    overlay-density overlay-warp measures sidebar graph-details node-table find find-next reload
    neighbourhood neighbourhood upstream downstream paths isolate hide grow shrink expand
    collapse-again focus-back copy""".split()
PARAMETERS = {
    "layout": ["force", "stress", "layered", "layered", "spectral", "keep", "graphviz-dot"],
    "correction": ["auto", "auto", "transport", "route", "bundle", "simplify"],
    "ordering": ["minla", "bandwidth"],
    "picture": ["graph", "graph", "graph", "matrix", "arcs"],
    "colour-by": ["file", "movement"] + [f"attribute:{name}" for name in COLUMNS],
    "size-by": ["file", "degree", "attribute:pagerank"],
    "sort-nodes": COLUMNS,
    "toggle-node": [f"n{i}" for i in range(N_NODES)],
    "go-to-node": range(-1, N_NODES + 1),
    "nudge": [(3, 0), (0, -3)],
    "bundle": [0.0, 0.8],
    "filter": ["degree>1", "team=1", "degree>99", "missing=1"],
    "collapse": ["cluster", "community", "team"],
    "focus-depth": range(3),
    "close-pane": range(-1, 4),
    "restore": range(5),
    "write": ["out.gv", "out.svg", "out.graphml", "out.txt", "out.graphspread"],
    "write-table": ["table.csv"],
}


def random_text(rng):
    """Mostly a variant of one graph; sometimes another, an empty one, or half a file."""
    prefix = rng.choice("nnnnnnm")
    n = rng.choice([0, 3] + 6 * [N_NODES])
    edges = [(i // 2, i) for i in range(1, n) if rng.random() < 0.95]
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(n // 6)]
    text = "\n".join([
        f"digraph {{ node [shape={rng.choice(['box', 'box', 'ellipse', 'point'])}];",
        "subgraph cluster_a {", *(f"{prefix}{i};" for i in range(n // 4)), "}",
        *(f"{prefix}{i} [team={i % 3}];" for i in range(n)),
        *(f"{prefix}{u} -> {prefix}{v} [label=\"{'x' * (v % 5 == 0)}\"];" for u, v in edges), "}"])
    return text[:len(text) // 2] if rng.random() < 0.1 else text


def use_pointer(program, rng):
    """Stays on the panes, away from any button that opens a dialog."""
    start, end = ((rng.uniform(20, 900), rng.uniform(260, 400)) for _ in range(2))
    if rng.random() < 0.5:
        program.drag(start, end)
    else:
        program.click(*start, button=rng.choice([1, 1, 4, 5]))


def act_randomly(program, source, rng):
    kind = rng.random()
    path = f"/org/graphspread/Graphspread/window/{program.window}"
    if kind < 0.05:
        source.write_text(random_text(rng))
        time.sleep(rng.choice([0, 0.3]))
    elif kind < 0.12:
        use_pointer(program, rng)
    elif kind < 0.55:
        program.send(path, rng.choice(PLAIN))
    else:
        action = rng.choice([*PARAMETERS, "toggle-node", "toggle-node", "go-to-node", "nudge"])
        program.send(path, action, rng.choice(PARAMETERS[action]))
    time.sleep(rng.choice([0, 0, 0.02, 0.1]))


def test_random_actions(launch, tmp_path):
    rng = random.Random(SEED)
    source = tmp_path / "graph.gv"
    source.write_text("digraph { n0 -> {n1 n2} }")
    program = launch(source, animated=True)
    source.write_text(random_text(random.Random(1)))
    for _ in range(N_ACTIONS):
        program.check_running()
        act_randomly(program, source, rng)

    # It still works, and what it stored on the way can be restored.
    source.write_text("digraph { last -> version }")
    program.act("picture", "graph")
    program.wait(lambda: program.act("reload") or time.sleep(0.3)
                 or "version" in program.write("last.gv").read_text(), "the last version")
    program.write("last.graphspread")
    program.do("open-uri", (tmp_path / "last.graphspread").as_uri())
    assert "version" in program.write("again.gv").read_text()
