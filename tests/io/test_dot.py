"""DOT from end to end, judged by Graphviz's own programs."""

import json
import os
import random
import resource
import subprocess

import pytest

# Prints one line for every object and for each of its values, with "^" for a line end.
DESCRIBE = r"""
BEGIN {
  void values(graph_t top, obj_t o, string kind) {
    string a, v;
    for (a = fstAttr(top, kind); a != ""; a = nxtAttr(top, kind, a)) {
      v = aget(o, a);
      if (v != "") printf("=\t%s\t%s\n", a, gsub(v, "\n", "^"));
    }
  }
  graph_t queue[int]; graph_t g, s; int first = 0, end = 0; node_t n; edge_t e;
}
BEG_G {
  printf("graph\t%s\t%d\t%d\n", $G.name, isDirect($G), isStrict($G)); values($G, $G, "G");
  for (n = fstnode($G); n; n = nxtnode(n)) {
    printf("node\t%s\n", n.name); values($G, n, "N");
    for (e = fstout(n); e; e = nxtout(e)) { printf("edge\t%s\n", e.name); values($G, e, "E"); }
  }
  queue[end++] = $G;
  while (first < end) {
    g = queue[first++];
    for (s = fstsubg(g); s; s = nxtsubg(s)) {
      queue[end++] = s;
      printf("subgraph\t%s\t%s\n", g.name, s.name); values($G, s, "G");
      for (n = fstnode(s); n; n = nxtnode_sg(s, n)) printf("=\tmember\t%s\n", n.name);
    }
  }
  exit(0);
}
"""
REWRITTEN = {"pos", "width", "height", "bb", "lp", "xlp", "head_lp", "tail_lp", "rects", "lwidth",
             "lheight"}
# Beyond this, dot needs seconds.
MAX_EDGES_FOR_DOT = 300

SAMPLE = r"""digraph "a sample" {
    label="Title"; node [shape=box, fontname=Helvetica]; compound=true
    subgraph cluster_outer { label=<<b>outer</b>>; color=blue
        subgraph cluster_inner { label=""; r [shape=record, label="<p> one|{two|<q> three}"] }
        ring [shape=doublecircle]; r:p -> ring [label="\T", arrowhead=odot] }
    table [shape=plain, label=<<table><tr><td port="c">a &amp; b</td></tr></table>>]
    { rank=same; hexagon [shape=hexagon, peripheries=3]; "say \"hi\"" }
    ring -> table:c:w -> hexagon -> "say \"hi\"" [color="red:blue", headlabel=h]
    r:q -> r:q; blank [label=""]; blank -> r [lhead=cluster_outer, key=k]
}"""


def graphviz(*command, text):
    done = subprocess.run(command, input=text, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def describe(text):
    """Everything in the first graph but its layout, in a canonical order."""
    objects = []
    for line in graphviz("gvpr", DESCRIBE, text=text).decode("latin-1").split("\n")[:-1]:
        kind, *words = line.split("\t")
        if kind != "=":
            objects.append(([kind, *("" if w.startswith("%") else w for w in words)], []))
        elif words[0] not in REWRITTEN and words != ["label", "\\N"]:
            objects[-1][1].append(words)
    return sorted((head, sorted(values)) for head, values in objects)


def centres(engine, text):
    """Where an engine puts each node of the first graph, in points from the first node."""
    output = graphviz(*engine, "-Tjson0", text=text).decode()
    graph, _ = json.JSONDecoder(strict=False).raw_decode(output)
    points = {node["name"]: [float(x) for x in node["pos"].rstrip("!").split(",")]
              for node in graph["objects"] if "pos" in node and "width" in node}
    origin = points[min(points)]
    return [c - o for name in sorted(points) for c, o in zip(points[name], origin)]


def as_graphviz_reads(path):
    content = path.read_bytes()
    return content.decode("utf-16").encode() if content[:2] == b"\xff\xfe" else content


def check_saving(cli, source, tmp_path, layout):
    first, second = tmp_path / "first.gv", tmp_path / "second.gv"
    cli("draw", source, f"--layout={layout}", "-o", first)
    cli("draw", first, "--layout=keep", "-o", second)
    assert describe(first.read_bytes()) == describe(as_graphviz_reads(source))
    assert second.read_bytes() == first.read_bytes()
    return first.read_bytes()


def random_graph(seed):
    """Every kind of statement, with few names so that they recur."""
    rng = random.Random(seed)
    directed = rng.random() < 0.5
    strict = rng.choice(["", "strict "])

    def attributes():
        names = rng.sample(["color", "comment", "tooltip", '"a b"'], rng.randrange(3))
        values = ["red", '""', '"x\\"y"', '"l\\\\"', '"a" + "b"', "-.5", '"50%"']
        return "".join(f" [{name}={rng.choice(values)}]" for name in names)

    def operand(depth):
        if depth < 3 and rng.random() < 0.25:
            head = rng.choice(["", "subgraph ", "subgraph s ", "subgraph cluster_t "])
            return head + body(depth + 1)
        names = rng.choices(["a", "b", '"c"', "4", '"e f"', "g", "h"], k=rng.choice([1, 1, 1, 2]))
        return ", ".join(name + rng.choice(["", "", "", "", ":n", ":p:sw"]) for name in names)

    def statement(depth):
        if rng.random() < 0.2:
            return rng.choice(["graph", "node", "edge"]) + (attributes() or " []")
        chain = [operand(depth) for _ in range(rng.choice([1, 2, 2, 2, 3, 4]))]
        # In a strict graph Graphviz can make parallel keyed edges, which no file reproduces.
        key = "" if strict else rng.choice(["", "", " [key=k]", " [key=l]"])
        return (" -> " if directed else " -- ").join(chain) + attributes() + key

    def body(depth):
        statements = [statement(depth) for _ in range(rng.randrange(1, 7 - 2 * min(depth, 2)))]
        return "{" + rng.choice([";", "\n", " /* } */ "]).join(statements) + "}"

    return strict + ("digraph " if directed else "graph ") + body(0)


@pytest.mark.parametrize("seed", range(int(os.environ.get("GRAPHSPREAD_ROUNDS", 25))))
def test_random_files_mean_what_they_mean_to_graphviz(cli, sanitized, tmp_path, seed):
    if sanitized and seed % 5:
        pytest.skip("the sanitizers make each run slow")
    source = tmp_path / "random.gv"
    source.write_text(random_graph(seed).removesuffix("}") + "; z}")
    check_saving(cli, source, tmp_path, "force")


def test_saving_loses_nothing_and_neato_draws_it_as_it_is(cli, tmp_path):
    source = tmp_path / "sample.gv"
    source.write_text(SAMPLE)
    saved = check_saving(cli, source, tmp_path, "graphviz-dot")
    assert b"label=<<b>outer</b>>" in saved
    assert centres(["neato", "-n2"], saved) == pytest.approx(
        centres(["dot"], SAMPLE.encode()), abs=0.2)
    assert graphviz("neato", "-n2", "-Tsvg", text=saved).count(b'class="cluster"') == 2


def test_routed_dots_keep_their_size(cli, tmp_path):
    source = tmp_path / "dots.gv"
    source.write_text("digraph { node [shape=point] a -> b -> c -> d a -> d a -> e -> c }")
    check_saving(cli, source, tmp_path, "layered")


def test_no_shape_grows_by_being_saved(cli, tmp_path):
    shapes = """box polygon ellipse circle point egg triangle plaintext plain diamond trapezium
        parallelogram house pentagon hexagon septagon octagon doublecircle tripleoctagon
        invtriangle Mdiamond Msquare Mcircle star underline cylinder note tab folder box3d
        component promoter cds rarrow record Mrecord""".split()
    extras = ["", "peripheries=2", "peripheries=3, width=1.3", r'label="a long\nlabel"',
              r'label="a long label", peripheries=2', "fixedsize=true, width=0.31",
              "orientation=20, skew=0.4", "regular=true", "width=0, height=0"]
    nodes = [f"[shape={shape} {extra}]" for shape in shapes for extra in extras]
    source = tmp_path / "shapes.gv"
    source.write_text("graph {" + "\n".join(f"n{k} {n}" for k, n in enumerate(nodes)) + "}")
    check_saving(cli, source, tmp_path, "force")


def test_corpus(cli, corpus, sanitized, tmp_path):
    for source in sorted((corpus / "dot").iterdir())[::4 if sanitized else 1]:
        text = as_graphviz_reads(source)
        info = json.loads(cli("info", source).stdout)
        counts = [int(word) for word in graphviz("gc", text=text).split()[:2]]
        assert [info["nodes"], info["edges"]] == counts, source.name
        layout = "force" if info["edges"] > MAX_EDGES_FOR_DOT else "graphviz-dot"
        check_saving(cli, source, tmp_path, layout)
        stats = cli("draw", source, "--layout=force", "--unclutter=transport", "--stats").stdout
        assert json.loads(stats)["after"]["overlaps"] == 0, source.name


def test_no_other_file_is_opened(cli, tmp_path):
    """Opening a pipe that has no writer would block until the run timed out."""
    pipe = tmp_path / "pipe.png"
    os.mkfifo(pipe)
    source = tmp_path / "images.gv"
    source.write_text(f"""digraph {{ imagepath="{tmp_path}"; stylesheet="{pipe}"; layout=nonsense
        a [image="{pipe}"]; b [shape=epsf, shapefile="{pipe}"]; c [fontname="{pipe}"]
        d [label=<<table><tr><td><ImG src="{pipe}"/></td></tr></table>>]
        a -> b [label=<<table><tr><td><IMG SRC="pipe.png"></IMG></td></tr></table>>] }}""")
    done = cli("draw", source, "--layout=graphviz-dot", "-o", tmp_path / "out.gv")
    assert "are not opened" in done.stderr
    assert "malformed" not in done.stderr
    assert f'image="{pipe}"' in (tmp_path / "out.gv").read_text()


def test_an_engine_that_stops_at_once_is_reported(cli, tmp_path):
    engine = tmp_path / "dot"
    engine.write_text("#!/bin/sh\necho out of memory >&2\nexit 1\n")
    engine.chmod(0o755)
    source = tmp_path / "path.gv"
    source.write_text("graph {" + " -- ".join(map(str, range(10_000))) + "}")
    done = cli("draw", source, "--layout=graphviz-dot", "-o", tmp_path / "out.gv", status=1,
               env={**os.environ, "PATH": str(tmp_path)})
    assert "dot failed: out of memory" in done.stderr


@pytest.mark.parametrize("text, cause", [
    ("graph {\n" + "{" * 100_000 + "}" * 100_001, ":2: subgraphs are nested more than 1000 deep"),
    ("graph {\n{0}--{0}}".replace("0", " ".join(map(str, range(3000)))),
     ":2: the graph is too large"),
], ids=["nesting", "product"])
def test_limits_hold_under_a_memory_cap(cli, build, tmp_path, text, cause):
    if b"__asan_init" in (build / "graphspread-cli").read_bytes():
        pytest.skip("AddressSanitizer does not start under a memory cap")
    source = tmp_path / "large.gv"
    source.write_text(text)
    done = cli("info", source, status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
    assert cause in done.stderr
