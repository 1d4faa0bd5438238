"""Work survives a crash, a restart and a changed file."""

import hashlib
import os
import re
import time

import networkx as nx
import numpy as np
import pytest
from drawings import changed_fraction, read_named_positions, write_clusters, write_mesh
from gi.repository import GLib

DIAGRAM = """digraph { node [shape=box];
  app -> {web db text base}; web -> {text net}; db -> net [label="socket"]; net -> base;
  text -> base; cli -> db; docs -> web; test -> app;
}"""


def positions(program):
    return read_named_positions(program.write("shown.csv"))


def routes(program):
    edges = re.findall(r'(\w+) -> (\w+)\s*\[[^\]]*?\bpos="([^"]*)"',
                       program.write("shown.gv").read_text())
    return {(tail, head): route for tail, head, route in edges}


def stored(program):
    return sorted((program.home / "state/graphspread/workspaces").glob("*.graphspread"))


def wait_until_stored(program):
    """Saving follows a change within a second."""
    program.wait(lambda: stored(program), "the automatic save")
    time.sleep(1)
    program.wait(program.is_asleep)


def rewrite(program, source, text, has_arrived):
    source.write_text(text)
    program.wait(lambda: has_arrived(positions(program)), "the reload")
    program.settle()
    return positions(program)


def move(program, name):
    program.act("escape")
    program.act("toggle-node", name)
    program.do("nudge", (5, 0))


def is_pinned(program, name):
    program.act("escape")
    program.act("toggle-node", name)
    return program.state("pinned")


def crash(program, launch):
    wait_until_stored(program)
    program.kill()
    launch.started.remove(program)


def top_of_panes(program):
    """A strip across the panes, below the bars and above any toast."""
    return 10, 130, program.width - 300, 250


def test_a_killed_program_comes_back_with_the_same_screen(launch, tmp_path):
    source = write_clusters(tmp_path / "clusters.gv")
    program = launch(source)
    program.settle()
    assert not stored(program), "only opening a file leaves nothing"
    program.do("before-and-after")
    program.do("filter", "degree>3")
    move(program, next(iter(positions(program))))
    program.do("colour-by", "attribute:pagerank")
    whole = program.picture(top_of_panes(program))
    program.act("zoom-in")
    screen = program.picture(top_of_panes(program), unlike=whole)
    drawing = program.write("before.gv").read_text()
    crash(program, launch)

    program = launch(source)
    program.settle()
    program.wait(lambda: changed_fraction(program.picture(top_of_panes(program)), screen) < 0.002,
                 "the same screen")
    assert program.write("after.gv").read_text() == drawing
    assert program.state("pinned") and program.enabled("close-pane")
    program.do("focus-back")
    assert len(positions(program)) == 600


def test_a_workspace_file_opens_after_a_move_and_save_remembers_it(launch, tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "old/d.gv").write_text(DIAGRAM)
    program = launch("old/d.gv")
    program.settle()
    move(program, "db")
    expected = routes(program)
    program.write("old/work.graphspread")
    program.do("open-uri", write_mesh(tmp_path / "mesh.mtx", 3).as_uri())

    workspace = (tmp_path / "old").rename(tmp_path / "new") / "work.graphspread"
    program.do("open-uri", workspace.as_uri())
    assert program.state("pinned")
    content = workspace.read_bytes()
    move(program, "net")
    program.do("save-again")
    assert workspace.read_bytes() != content
    workspace.write_bytes(content)
    program.do("open-uri", workspace.as_uri())
    assert routes(program) == expected and len(expected) == 12

    for bad, cause in [(content[:-9], "it is damaged"),
                       (content.replace(b"socket", b"rocket").replace(b"docs", b"dogs"), "it is d"),
                       (content.replace(b"workspace 1", b"workspace 2"), "it is from a newer")]:
        workspace.write_bytes(bad)
        program.do("open-uri", workspace.as_uri())
        program.read(f"The workspace “work.graphspread” cannot be opened: {cause}")
        assert workspace.read_bytes() == bad and routes(program) == expected


def with_values(record, path, values):
    """The record with `values` set in the one that `path` leads to, or in each of a list."""
    if record.get_type_string() == "aa{sv}":
        return GLib.Variant.new_array(None, [with_values(record.get_child_value(k), path, values)
                                             for k in range(record.n_children())])
    if path:
        values = {path[0]: with_values(record.lookup_value(path[0]), path[1:], values)}
    changed = GLib.VariantDict.new(record)
    for key, value in values.items():
        changed.insert_value(key, value)
    return changed.end()


def change_workspace(content, records, values):
    """Sets values in all of a workspace's panes or drawings, and gives it the right checksum."""
    top = GLib.Variant.new_from_bytes(GLib.VariantType("a{sv}"), GLib.Bytes(content[64:]), False)
    body = with_values(top, ["state", records], values).get_data_as_bytes().get_data()
    header = f"Graphspread workspace 1\n{hashlib.md5(body).hexdigest()}"
    return f"{header:63}\n".encode() + body


def test_impossible_numbers_in_a_workspace_are_not_used(launch, tmp_path):
    (tmp_path / "d.gv").write_text("digraph { node [shape=box, style=filled, color=red]; a -> b }")
    program = launch("d.gv")
    program.settle()
    fitted = program.picture(program.upper_canvas())
    workspace = program.write("work.graphspread")
    content = workspace.read_bytes()

    def open_with(records, values):
        workspace.write_bytes(change_workspace(content, records, values))
        program.do("open-uri", workspace.as_uri())

    for view in [(0, 0, 1e300), (np.nan, 0, 1)]:
        program.act("zoom-in")
        zoomed = program.picture(program.upper_canvas(), unlike=fitted)
        open_with("panes", {"view": GLib.Variant("(ddd)", view)})
        assert changed_fraction(program.picture(program.upper_canvas(), zoomed), fitted) < 0.002

    for key, values in [
            ("positions", {"positions": GLib.Variant("a(dd)", [(-1e308, 0), (1e308, 0)])}),
            ("routes", {"curve-lengths": GLib.Variant("ai", [1])})]:
        open_with("drawings", values)
        program.read(f"The workspace “work.graphspread” cannot be opened: it is damaged: “{key}”")


def test_a_layout_with_another_seed_comes_back(launch, tmp_path):
    source = write_mesh(tmp_path / "mesh.mtx", 4)
    program = launch(source)
    program.settle()
    first = positions(program)
    program.click_on(program.find("Choose the Layout", "button"))
    program.find("Seed", "spin").set_value(7)
    program.key("Escape")
    program.do("lay-out")
    chosen = positions(program)
    assert chosen != first
    program.do("open-uri", write_mesh(tmp_path / "other.mtx", 3).as_uri())
    program.do("open-uri", source.as_uri())
    assert positions(program) == chosen


def test_stored_work_follows_a_changed_file_and_is_kept_if_damaged(launch, tmp_path):
    source = tmp_path / "d.gv"
    source.write_text(DIAGRAM)
    program = launch(source)
    program.settle()
    move(program, "db")
    before = positions(program)
    folder = tmp_path / "state/graphspread/workspaces"
    folder.mkdir(parents=True, exist_ok=True)
    for k in range(250):
        (folder / f"{k}.graphspread").touch()
    # A recent file that the store has no room for must not take the older ones with it.
    os.truncate(folder / "0.graphspread", 512 << 20)
    os.utime(folder / "0.graphspread", (time.time() + 60,) * 2)
    program.write("saved.gv")
    other = write_mesh(tmp_path / "mesh.mtx", 3).as_uri()
    program.do("open-uri", other)

    source.write_text(DIAGRAM.replace("cli -> db", "cli -> db; new -> cli"))
    program.do("open-uri", source.as_uri())
    assert before.items() < positions(program).items() and is_pinned(program, "db")
    program.do("open-uri", other)
    wait_until_stored(program)
    assert len(stored(program)) == 200

    [record] = [path for path in stored(program) if path.stat().st_size > 0]
    damaged = record.read_bytes()[:200]
    record.write_bytes(damaged)
    program.do("open-uri", source.as_uri())
    program.read("Your earlier work on this file was not restored: it is damaged")
    assert not is_pinned(program, "db")
    assert [path.read_bytes() for path in folder.glob("unread-*")] == [damaged]


@pytest.mark.parametrize("edited", [False, True])
def test_a_new_edge_leaves_the_routes_and_can_be_undone(launch, tmp_path, edited):
    source = tmp_path / "d.gv"
    source.write_text(DIAGRAM)
    program = launch(source)
    program.settle()
    if edited:
        move(program, "docs")
    before, old_routes = positions(program), routes(program)
    after = rewrite(program, source, DIAGRAM.replace("cli -> db", "cli -> {db log}; docs -> db"),
                    lambda shown: "log" in shown)
    assert routes(program).keys() == old_routes.keys() | {("cli", "log"), ("docs", "db")}
    if edited:
        assert before.items() < after.items()
    else:
        old, new = (np.array([at[name] for name in before]) for at in (before, after))
        assert np.linalg.norm(new - old, axis=1).mean() < 0.15 * np.ptp(old, axis=0).max()
    program.do("undo")
    assert positions(program) == before and routes(program) == old_routes
    program.do("redo")
    assert positions(program) == after


def test_pins_and_the_focus_survive_a_file_written_in_two_parts(launch, tmp_path):
    graph = nx.relabel_nodes(nx.grid_2d_graph(6, 6), lambda node: "n{}_{}".format(*node))
    lines = [f"{tail} {head}\n" for tail, head in graph.edges]
    source = tmp_path / "grid.edges"
    source.write_text("".join(lines))
    program = launch(source)
    program.settle()
    move(program, "n5_5")
    whole = positions(program)
    program.do("neighbourhood")
    move(program, "n5_4")
    part = positions(program)

    half = rewrite(program, source, "".join(lines[:20]), lambda shown: "n0_0" in shown)
    assert half.items() < whole.items()
    assert rewrite(program, source, "".join(lines), lambda shown: "n5_5" in shown) == part
    assert is_pinned(program, "n5_4")
    program.do("focus-back")
    assert positions(program) == whole and is_pinned(program, "n5_5")

    program.do("colour-by", "degree")
    rewrite(program, source, "n5_5 b\nb c\nc d\nd e\n", lambda shown: "e" in shown)
    assert not is_pinned(program, "n5_5") and program.state("colour-by") == "file"
    program.do("undo")
    assert positions(program) == whole
    program.write("saved.gv")
