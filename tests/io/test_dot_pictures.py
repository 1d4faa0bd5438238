"""Graphviz as a child process, and what reaches a picture from a DOT file."""

import csv
import os
import re
import signal
import subprocess
import sys
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from PIL import Image

SVG, XLINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}"


@pytest.fixture
def draw(cli, tmp_path):
    """Draws a graph's text; returns the output's path and the notices."""

    def run(text, suffix, *arguments, **options):
        source, output = tmp_path / "in.gv", tmp_path / f"out.{suffix}"
        source.write_text(text)
        return output, cli("draw", source, "-o", output, *arguments, **options).stderr

    return run


def texts(path):
    return [element.text for element in ET.parse(path).iter(f"{SVG}text")]


def values(path, name):
    return re.findall(rf'\b{name}="?([^"\]]+?)"?(?:, |\])', path.read_text())


def shapes_program(folder, script):
    """The environment in which this shell script stands in for graphspread-shapes."""
    program = folder / "graphspread-shapes"
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    return {**os.environ, "GRAPHSPREAD_LIBEXECDIR": str(folder)}


def test_a_child_that_dies_is_replaced(draw, build, tmp_path):
    """The first child answers the empty batch, and gets only part of the next."""
    real, marker = build / "graphspread-shapes", tmp_path / "started"
    env = shapes_program(tmp_path, f"[ -e '{marker}' ] && exec '{real}'\n"
                                   f"touch '{marker}'; dd bs=1 count=30 | '{real}'")
    svg, notices = draw("digraph { a -> b }", "svg", env=env)
    assert texts(svg) == ["a", "b"] and notices == ""


def test_a_shape_that_corrupts_graphviz_is_drawn(draw):
    """Whether Graphviz 2.42 crashes on this depends on the allocator."""
    text = 'graph { a [style=filled, fillcolor=":"]; b [shape=circle] }'
    svg, _ = draw(text, "svg", "--layout=force")
    assert texts(svg) == ["a", "b"] and len(list(ET.parse(svg).iter(f"{SVG}circle"))) == 1


def test_a_shape_that_crashes_is_drawn_plain(draw, build, tmp_path):
    """The child's input ends at any batch that has a star."""
    relay = ("import os\nwhile (data := os.read(0, 1 << 16)) and b'star' not in data:"
             " os.write(1, data)")
    env = shapes_program(tmp_path,
                         f'"{sys.executable}" -c "{relay}" | "{build / "graphspread-shapes"}"')
    svg, notices = draw("graph { a [shape=star]; b [shape=circle] }", "svg", env=env)
    assert texts(svg) == ["a", "b"] and len(list(ET.parse(svg).iter(f"{SVG}circle"))) == 1
    assert "failed on 1 shape" in notices


@pytest.mark.parametrize("script, message", [
    ("kill -SEGV $$", "could not measure the nodes: Segmentation fault"),
    ("echo no memory >&2; exit 1", "could not measure the nodes: no memory"),
    ("echo missing plugin: dot_layout >&2", "“dot_layout” was not found. Install the package"),
])
def test_a_child_that_never_works_is_reported(draw, tmp_path, script, message):
    assert message in draw("graph { a }", "svg", status=1, env=shapes_program(tmp_path, script))[1]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return ") Z " in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return True


def test_no_child_outlives_the_program(build, tmp_path):
    record, source = tmp_path / "pid", tmp_path / "in.gv"
    source.write_text("graph { a }")
    env = shapes_program(tmp_path, f"echo $$ >'{record}'; exec sleep 100")
    with subprocess.Popen([build / "graphspread-cli", "info", source], env=env) as program:
        wait_until(lambda: record.exists() and record.read_text())
        program.send_signal(signal.SIGKILL)
    wait_until(lambda: has_ended(int(record.read_text())))


def test_labels_keep_their_text(draw):
    svg, notices = draw(r"""graph { a [label="C:\\Users"]; b [label="\\\\host\\share\nsecond"]
        c [shape=record, label=<{Base|<I>run</I><br/>}>]; d [label=<x & y>] }""", "svg")
    assert texts(svg) == [r"C:\Users", r"\\host\share", "second", "Base", "run", "x & y"]
    assert "1 label is malformed" in notices


@pytest.mark.parametrize("font", ["Times-Roman", "Helvetica", "Courier-Bold", "Nowhere,monospace"])
def test_text_is_drawn_as_wide_as_it_was_measured(draw, font):
    """In the SVG, which stretches nothing."""
    svg, _ = draw(f'graph {{ a [shape=plain, fontname="{font}", fontsize=30, '
                  'label="The quick brown fox jumps over the lazy dog"] }', "svg")
    subprocess.run(["rsvg-convert", svg, "-o", svg.with_suffix(".png")], check=True)
    picture = Image.open(svg.with_suffix(".png")).convert("L")
    left, _, right, _ = picture.point(lambda value: value < 128).getbbox()
    dot = subprocess.check_output(["dot", "-Tplain", svg.with_name("in.gv")], text=True)
    assert right - left == pytest.approx(96 * float(dot.split()[2]), rel=0.03)


def test_saved_sizes_are_kept_with_saved_routes(draw):
    text = """digraph { bb="0,0,200,36"; node [width=1, height=0.5]
        a [label="a label that is much too long", pos="36,18"]; b [pos="164,18"]; a -> b %s }"""
    routed, _ = draw(text % '[pos="e,128,18 72,18 90,18 100,18 118,18"]', "gv")
    assert values(routed, "width") == ["1", "1"]
    assert float(values(draw(text % "", "gv")[0], "width")[0]) > 2


def test_sized_shapes_stay_boxes_in_a_large_graph(draw):
    nodes = " ".join(f'{k} [pos="{k}00,0"]' for k in range(2001))
    saved, _ = draw(f"graph {{ node [shape=box, width=1.25]; {nodes} }}", "gv")
    assert set(values(saved, "width")) == {"1.25"}


@pytest.mark.parametrize("positions, expected", [
    (["0,0!", "2,1!"], ["0,0!", "144,72!"]),
    (["(0, 0)", "(300, -1e2)"], ["0,0", "300,-100"]),
    (["[0. 0.]", "(np.float64(0.5), np.float64(1.0))"], ["0,0", "36,72"]),
    (["0,0", "20,10"], ["0,0", "20,10"]),
])
def test_units_and_forms_of_positions(draw, positions, expected):
    saved, notices = draw('graph { a [pos="%s"]; b [pos="%s"] }' % tuple(positions), "gv",
                          "--layout=keep")
    assert values(saved, "pos") == expected
    assert ("in brackets" in notices) == (positions[0][0] in "([")
    assert ("inches" in notices) == ("72" in expected[1])


def test_exponents(draw):
    saved, _ = draw("digraph { a [big=2e+06, small=1.5E-7]; a -> b [x=3e5] }", "gv")
    assert values(saved, "(?:big|small|x)") == ["2e+06", "1.5E-7", "3e5"]


def test_merged_edges_share_a_route(draw):
    saved, _ = draw("digraph { concentrate=true; a -> b -> c; a -> c; a -> c }", "gv",
                    "--layout=graphviz-dot")
    routes = re.findall(r'a -> c \[pos="(.*)"', saved.read_text())
    assert len(routes) == 2 and routes[0] == routes[1]


def test_edges_that_join_reach_their_head(draw):
    saved, _ = draw("digraph { concentrate=true; a -> b -> c -> d -> e; a -> e; b -> e; c -> e }",
                    "gv", "--layout=graphviz-dot")
    tips = re.findall(r'[abc] -> e \[pos="(e,\S*)', saved.read_text())
    assert len(tips) == 3 and len(set(tips)) < 3


LINKS = r"""digraph { subgraph cluster_k { label=K; URL="mailto:k@example.org"; a }
    a [URL="\N.html?x='1'&y", tooltip="<one>\ntwo", id=first, class="p q"]
    b [URL="javascript:alert(1)", id=first]; c [href=" JavaScript:x"]; d [URL="data:text/html,x"]
    e [URL="//host/share"]; a -> b [href="https://example.org/\T/\H", tooltip=calls] }"""


def test_links_reach_the_svg(draw):
    root = ET.parse(draw(LINKS, "svg")[0])
    assert {(a.get(f"{XLINK}href"), a.get(f"{XLINK}title")) for a in root.iter(f"{SVG}a")} == {
        ("mailto:k@example.org", None), ("a.html?x='1'&y", "<one>\ntwo"),
        ("https://example.org/a/b", "calls")}
    assert [(g.get("id"), g.get("class")) for g in root.iter() if g.get("id")] == [("first", "p q")]
    dots = ET.parse(draw('graph { node [shape=point]; a [URL="a.html"]; a -- b }', "svg")[0])
    assert [a.get(f"{XLINK}href") for a in dots.iter(f"{SVG}a")] == ["a.html"]


def test_links_reach_the_pdf_and_lie_on_their_text(draw):
    page = ET.fromstring(subprocess.check_output(
        ["pdftohtml", "-xml", "-stdout", draw(LINKS, "pdf")[0]]))
    links = {"".join(a.itertext()): a.get("href") for a in page.iter("a")}
    assert links.keys() == {"K", "a"}
    assert links["K"] == "mailto:k@example.org" and "a.html" in links["a"]


def test_images_are_drawn_once_allowed(draw, tmp_path):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "red.png")
    Image.new("RGB", (40, 40), "blue").save(tmp_path / "blue.png")
    Image.new("1", (7000, 7000)).save(tmp_path / "huge.png")
    os.mkfifo(tmp_path / "pipe.png")
    text = """graph { node [shape=box, label=""]; a [image="red.png"]
        b [label=<<table><tr><td><img src="blue.png"/></td></tr></table>>]
        c [image="pipe.png"]; d [image="huge.png"]; e [image="in.gv"] }"""

    def count(path, colour):
        return list(Image.open(path).convert("RGB").getdata()).count(colour)

    picture, notices = draw(text, "png")
    assert "--allow-images" in notices and count(picture, (255, 0, 0)) == 0
    picture, notices = draw(text, "png", "--allow-images")
    assert count(picture, (255, 0, 0)) == pytest.approx(800, rel=0.2)
    assert count(picture, (0, 0, 255)) > 500
    # Glycin, which decodes for a newer GdkPixbuf, says so when a chroot denies it its sandbox.
    assert [line.split(": ")[1] for line in notices.splitlines() if "Glycin" not in line] == [
        "it is not a regular file", "it has over 40 million pixels",
        "it is damaged, or not in a known image format"]


@pytest.mark.parametrize("name", ["C:\\dir\\", 'a\\"b', "<x>\\", "two\\\\"])
@pytest.mark.parametrize("flags", [[], ["--directed"]])
def test_a_name_with_a_backslash_survives_dot(cli, tmp_path, name, flags):
    quoted = name.replace('"', '""')
    saved = tmp_path / "saved.gv"
    cli("draw", "-", *flags, "-o", saved, input=f'source,target\n"{quoted}",b\n')
    table = cli("draw", saved, "--format=csv", "-o", "-").stdout
    assert [row[0] for row in csv.reader(table.splitlines()[1:])] == [name, "b"]
    listed = subprocess.check_output(["gvpr", "N{print(name)}", saved], text=True)
    assert listed.splitlines() == [name, "b"]
