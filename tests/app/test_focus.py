"""Asking the graph questions: neighbourhoods, paths, filters and collapsed groups."""

import re

import networkx as nx
from drawings import centre, patch, read_named_positions

PACKAGES = nx.DiGraph([
    ("app", "web"), ("app", "db"), ("app", "text"), ("app", "base"), ("web", "text"),
    ("web", "net"), ("db", "net"), ("net", "base"), ("text", "base"), ("cli", "db"),
    ("docs", "web"), ("test", "app")])
MODULES = """digraph {
  node [shape=box];
  subgraph cluster_ui { label="ui"; button [style=filled, fillcolor="#ff0000"]; menu; }
  subgraph cluster_core { label="core"; graph_; node_; subgraph cluster_io { reader; writer; } }
  main -> {button menu}; button -> graph_; menu -> graph_; graph_ -> {node_ reader writer};
}"""


def write_packages(path):
    edges = "".join(f"{tail} -> {head}; " for tail, head in PACKAGES.edges)
    path.write_text(f'digraph {{ text [style=filled, fillcolor="#ff0000"]; {edges}}}')
    return path


def positions(program):
    return read_named_positions(program.write("shown.csv"))


def shown(program):
    return set(positions(program))


def ask(program, action, *names):
    for name in names:
        program.act("toggle-node", name)
    program.do(action)
    return shown(program)


def test_what_depends_on_a_package_by_pointer_and_keyboard_and_back(launch, tmp_path):
    source = write_packages(tmp_path / "packages.gv")
    text = source.read_text()
    program = launch(source)
    program.settle()
    whole = positions(program)

    canvas = program.canvas()
    program.click(*(canvas[:2] + centre(patch(program.picture(canvas), (255, 0, 0)))), button=3)
    program.wait(lambda: program.enabled("upstream"), "the selection")
    program.picture(canvas)
    program.key("u")
    program.wait(lambda: program.enabled("focus-back"), "the focus")
    program.settle()
    assert shown(program) == nx.ancestors(PACKAGES, "text") | {"text"}

    program.write("packages.gv")
    program.read("Nothing was saved")
    assert source.read_text() == text
    assert "cli" not in program.write("part.gv").read_text() + program.write("part.svg").read_text()

    program.desktop.park_pointer()
    program.key("BackSpace")
    program.wait(lambda: not program.enabled("focus-back"), "the whole graph")
    assert positions(program) == whole
    program.do("undo")
    assert "cli" not in shown(program)


def test_a_neighbourhood_hides_no_edge(launch, tmp_path):
    edges = "".join(f"n{tail} -> n{head}; " for head in range(10) for tail in range(head))
    (tmp_path / "order.gv").write_text(f"digraph {{ {edges}}}")
    program = launch(tmp_path / "order.gv")
    program.settle()
    ask(program, "downstream", "n0")
    assert program.write("reached.gv").read_text().count("implied=true") == 36
    ask(program, "neighbourhood", "n0")
    assert "implied" not in program.write("near.gv").read_text()


def test_neighbourhoods_paths_hiding_and_filters_equal_networkx(launch, tmp_path):
    program = launch(write_packages(tmp_path / "packages.gv"))
    program.settle()

    def ego(node, hops):
        return set(nx.ego_graph(PACKAGES, node, hops, undirected=True))

    assert ask(program, "neighbourhood", "cli") == ego("cli", 1)
    assert ask(program, "grow") == ego("cli", 2)
    assert ask(program, "shrink") == ego("cli", 1)
    assert ask(program, "downstream", "db") == nx.descendants(PACKAGES, "db") | {"db"}

    # The other end is outside the part that is shown, and the paths lead from it.
    ask(program, "paths", "base")
    program.key("ctrl+f", *"docs", "Return")
    on_paths = {node for path in nx.all_shortest_paths(PACKAGES, "docs", "base") for node in path}
    program.wait(lambda: shown(program) == on_paths, "the paths")
    program.settle()
    assert ask(program, "hide", "net", "text") == on_paths - {"net", "text"}
    program.do("focus-depth", 1)
    assert shown(program) == on_paths

    program.do("focus-depth", 0)
    program.do("filter", "degree>=3")
    assert shown(program) == {node for node, degree in PACKAGES.degree if degree >= 3}
    program.do("filter", "degree>99")
    program.read("The filter")

    program.act("filter-dialog")
    program.find("From", "spin").set_value(4)
    program.find("2 of 6 nodes")
    program.find("Filter", "button").press()
    program.wait(lambda: shown(program) == {"app", "web"}, "the filter")


def test_a_filter_with_its_whole_range_drops_nodes_without_a_value(launch, tmp_path):
    (tmp_path / "costs.gv").write_text("graph { a [cost=1.5]; b [cost=4]; a -- b -- c }")
    program = launch("costs.gv")
    program.settle()
    program.act("filter-dialog")
    program.find("From", "spin")
    program.key("space", "Home", "Down", "Return")
    program.find("2 of 3 nodes")
    program.find("Filter", "button").press()
    program.wait(lambda: shown(program) == {"a", "b"}, "the filter")


def test_a_part_keeps_the_parameters_chosen_for_the_automatic_layout(launch, tmp_path):
    program = launch(write_packages(tmp_path / "packages.gv"))
    program.settle()
    program.click_on(program.find("Choose the Layout", "button"))
    program.find("BT", "button").press()
    program.find("Lay Out", "button").press()

    def points_up():
        at = positions(program)
        return at["db"][1] < at["net"][1] < at["base"][1]

    program.wait(points_up, "the layout")
    program.settle()
    assert ask(program, "downstream", "db") == {"db", "net", "base"} and points_up()


def test_groups_collapse_and_expand_and_linked_panes_follow(launch, tmp_path):
    (tmp_path / "modules.gv").write_text(MODULES)
    program = launch("modules.gv")
    program.do("add-pane")
    program.do("collapse", "cluster")
    groups = shown(program) - {"main"}
    assert len(groups) == 2
    core = next(name for name in groups if "core" in name)

    opened = ask(program, "expand", core)
    assert {"graph_", "node_"} < opened and not {"reader", "button", core} & opened
    assert ask(program, "collapse-again", "node_") == groups | {"main"}

    # A node selected in the whole graph selects its group in the other pane.
    program.act("next-pane")
    program.act("toggle-node", "button")
    program.act("next-pane")
    assert {"button", "menu", core} < ask(program, "expand")


def test_what_depends_on_text_in_haskell_stack_and_back(launch, corpus):
    source = corpus / "dot/haskell-stack.dot"
    graph = nx.DiGraph(re.findall(r'"(.+?)" -> "(.+?)"', source.read_text()))
    program = launch(source)
    program.settle()
    whole = positions(program)
    assert ask(program, "upstream", "text") == nx.ancestors(graph, "text") | {"text"}
    program.do("focus-back")
    assert positions(program) == whole


def test_depcruise_ear_with_all_clusters_collapsed_and_one_opened(launch, corpus):
    program = launch(corpus / "dot/depcruise-ear.dot")
    program.settle()
    whole = shown(program)
    program.do("collapse", "cluster")
    collapsed = shown(program)
    group = min(collapsed - whole)
    opened = ask(program, "expand", group)
    assert len(collapsed) < len(whole) / 4
    assert collapsed - opened == {group} and opened - collapsed
    program.do("undo")
    assert shown(program) == collapsed
