"""Looking into a graph: its picture, search, the inspector, and changes to its file."""

import subprocess

import numpy as np
import pytest
from drawings import centre, patch, read_named_positions
from PIL import Image

COLOURED = """digraph {
  node [style=filled];
  red [pos="0,200", fillcolor="#ff0000"]; green [pos="200,200", shape=box, fillcolor="#00c000"];
  blue [pos="0,0", shape=diamond, fillcolor="#8080ff"];
  end [pos="300,0", shape=plaintext, style="", fixedsize=true, fontcolor="#ff00ff", fontsize=20,
       label="[a long label that reaches far past its node]"];
  red -> green [label="go"]; red -> blue; green -> end; blue -> green [style=dashed];
}"""
COLOURS = [(255, 0, 0), (0, 192, 0), (128, 128, 255)]

PEOPLE = """digraph {
  "<b>Ann & co</b>" [pos="0,0", town="Zürich"]; bob [pos="300,0", label="Robert"];
  cy [pos="300,200"]; dee [pos="0,200", town="ZÜRICH"];
  "<b>Ann & co</b>" -> bob; bob -> cy [label="owes"]; cy -> dee;
}"""


def label_box(picture):
    red, green, blue = picture.astype(int).transpose(2, 0, 1)
    rows, columns = np.nonzero((red - green > 90) & (blue - green > 90))
    return np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1])


def landmarks(picture):
    """The nodes' and the long label's boxes, in units of the distance from red to green."""
    boxes = np.array([patch(picture, colour) for colour in COLOURS] + [label_box(picture)])
    return (boxes - np.tile(centre(boxes[0]), 2)) / (centre(boxes[1]) - centre(boxes[0]))[0]


def test_canvas_png_and_svg_agree_and_clip_no_label(launch, tmp_path):
    (tmp_path / "coloured.gv").write_text(COLOURED)
    program = launch("coloured.gv")
    program.settle()
    screen = program.picture(program.canvas())

    def exported():
        subprocess.run(["rsvg-convert", "-o", tmp_path / "svg.png", program.write("out.svg")],
                       check=True)
        return [np.asarray(Image.open(path).convert("RGB"))
                for path in (program.write("out.png"), tmp_path / "svg.png")]

    for picture in [screen, *exported()]:
        assert landmarks(picture) == pytest.approx(landmarks(screen), abs=0.03)
        left, _, right, _ = landmarks(picture)[3]
        # Whole, the label is centred on its node, which lies at 1.5, and has a margin beyond it.
        assert (left + right) / 2 == pytest.approx(1.5, abs=0.02) and right - left > 1.4
        assert label_box(picture)[2] < picture.shape[1] - 2

    program.act("export")
    program.find("Current View", "button").press()
    program.find(f"{screen.shape[1]} × {screen.shape[0]} pixels")
    for picture in exported():
        small = [np.asarray(Image.fromarray(each).resize((200, 120), Image.BOX), int)
                 for each in (picture, screen)]
        assert np.mean(np.abs(small[0] - small[1]).max(axis=2) > 48) < 0.002


def test_search_inspector_links_and_pins_by_keyboard(launch, tmp_path):
    (tmp_path / "people.gv").write_text(PEOPLE)
    program = launch("people.gv")
    program.settle()
    program.click_on(program.find("Details", "tab"))
    searches = [("rich", "2 matches", "Node <b>Ann & co</b>"),
                ("owes", "1 match", "Edge Robert → cy"), ("ROBERT", "1 match", "Node Robert"),
                ("300", "No matches", None)]
    for query, count, first in searches:
        program.key("ctrl+f", *query)
        program.find(count)
        if first:
            program.key("Return")
            program.find(first)

    program.key("Escape")
    program.find("← <b>Ann & co</b>", "button").press()
    program.find("Zürich")
    before = read_named_positions(program.write("before.csv"))
    program.key("alt+Right")
    program.wait(lambda: program.state("pinned"), "the pin")
    after = read_named_positions(program.write("after.csv"))
    assert [name for name in before if before[name] != after[name]] == ["<b>Ann & co</b>"]
    program.key("ctrl+z")
    program.wait(lambda: not program.state("pinned"), "the undoing")


def test_reloading_keeps_positions_and_the_view_and_survives_half_a_file(launch, tmp_path):
    source = tmp_path / "growing.gv"
    text = 'graph { a [style=filled, fillcolor="#ff0000"]; a -- b -- c -- d -- a; b -- e; }'
    source.write_text(text)
    program = launch(source)
    program.settle()
    canvas = program.canvas()
    fitted = program.picture(canvas)
    program.act("zoom-out")
    red = patch(program.picture(canvas, unlike=fitted), (255, 0, 0))
    before = read_named_positions(program.write("before.csv"))

    source.write_text(text[:-20])
    assert "last drawing that could be read" in program.read("growing.gv:1:")
    assert read_named_positions(program.write("kept.csv")) == before

    source.write_text(text.replace("b -- e", "c -- f -- g"))
    program.find("6 nodes, 6 edges")
    assert program.windows()[0].name == "growing.gv", "a reload is not unsaved work"
    after = read_named_positions(program.write("after.csv"))
    assert np.isfinite(list(after.values())).all()
    assert set(after) == set("abcdfg") and all(after[name] == before[name] for name in "abcd")
    assert patch(program.picture(canvas), (255, 0, 0)) == pytest.approx(red, abs=1)


def test_errors_and_prompts_lose_nothing(launch, desktop, tmp_path):
    (tmp_path / "two.gv").write_text("graph { a -- b } graph { x -- y -- z }")
    (tmp_path / "<bad>.gv").write_text("graph {\n a -- \n}")
    program = launch("two.gv")
    program.find("2 nodes, 1 edge")
    program.read("two.gv")
    program.act("graph-details")
    program.click_on(program.find("Next Graph", "button"))
    program.find("3 nodes, 2 edges")
    program.do("go-to-node", 0)
    program.do("nudge", (1, 0))

    program.act("open-uri", (tmp_path / "<bad>.gv").as_uri())
    program.read("<bad>.gv:3:")
    program.act("write", str(tmp_path / "missing" / "out.gv"))
    program.read(f"{tmp_path}/missing/out.gv: cannot be written")
    program.act("open-uri", (tmp_path / "two.gv").as_uri())
    program.find("Cancel", "button").press()
    program.wait(lambda: len(program.windows()) == 1, "the prompt to go")
    assert program.windows()[0].name == "• two.gv" and "3 nodes, 2 edges" in program.texts()

    program.send_to_application("quit")
    program.find("Save…", "button").press()
    program.find("Save", "button").press()
    program.expect_clean_exit()
    assert (tmp_path / "two-drawn.gv").read_text().count("pos=") == 3
    assert "two.gv" in (tmp_path / "data/recently-used.xbel").read_text()


def test_every_control_has_an_accessible_name(launch, tmp_path):
    (tmp_path / "people.gv").write_text(PEOPLE)
    program = launch("people.gv")
    program.do("add-pane")
    program.act("go-to-node", 1)
    program.act("export")
    program.find("Export…")
    controls = ("button", "slider", "check box", "entry", "text")
    nameless = [(widget.role, name) for widget, name in program.named_widgets()
                if (not name or name.startswith(("Gtk", "Adw", "Spread")))
                and widget.role.endswith(controls)]
    assert not nameless


def test_images_are_opened_only_once_the_user_allows_it(launch, tmp_path):
    (tmp_path / "graphs").mkdir()
    Image.new("RGB", (40, 40), (255, 0, 0)).save(tmp_path / "graphs/red.png")
    (tmp_path / "graphs/pictured.gv").write_text('digraph { a [image="red.png"]; a -> b }')
    program = launch("graphs/pictured.gv")
    program.settle()

    def shows_image():
        return patch(np.asarray(Image.open(program.write("out.png")).convert("RGB")),
                     (255, 0, 0)) is not None

    assert not shows_image()
    program.do("images")
    assert shows_image()
    program.do("open-uri", (tmp_path / "graphs/pictured.gv").as_uri())
    assert not shows_image()
