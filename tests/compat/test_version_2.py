"""The first version that saved workspaces: its workspace opens whole.

version-2/work.graphspread (workspace format 1) and the three drawings in it, as DOT, were saved by
that build from inputs/packages.gv, and are never regenerated. Pane A shows the layout. Pane B
shows what is downstream of `web` in the simplified layout, with `net` moved and selected.
"""

import re
import shutil

from interface import VERSION_2, running_window


def geometry(path):
    """The positions and routes, by node or edge, and the boxes of the cluster and the graph."""
    return sorted(re.findall(r'^\s*(.+?) \[.*\b(?:pos|bb)="([^"]*)"', path.read_text(), re.M))


def test_a_saved_workspace_opens_whole(build, tmp_path):
    folder = shutil.copytree(VERSION_2, tmp_path / "moved")
    with running_window(build, tmp_path, folder / "work.graphspread") as program:
        def assert_shows(name):
            program.settle()
            assert geometry(program.write("shown.gv")) == geometry(VERSION_2 / name) != []

        assert_shows("part.gv")
        assert program.state("pinned") and program.state("colour-by") == "attribute:pagerank"
        program.find("Downstream of web", "button")
        program.find("Moved and pinned “net”.")

        program.act("focus-back")
        assert_shows("corrected.gv")
        program.find("8 edges are hidden")
        program.act("next-pane")
        assert_shows("laid-out.gv")
