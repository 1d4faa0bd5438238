"""SVG and PDF, read by other programs and compared with the PNG."""

import os
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from PIL import Image, ImageFilter

SVG = "{http://www.w3.org/2000/svg}"
LONG = "a very long label that reaches far out past the edge of everything else WWWW"
BOXES = f"""digraph {{
  subgraph cluster_a {{ label="Group"; style=filled; fillcolor=lightyellow;
    start [pos="0,0", style=filled, fillcolor="gold:tomato", fontname=Helvetica] }}
  table [pos="170,90", shape=record, label="{{one|two}}", color=blue, penwidth=2];
  note [pos="160,-70", shape=plain, label=<<b>bold</b> <i>slanted</i> <u>lined</u>>];
  far [pos="380,10", shape=none, label="{LONG}"];
  start -> table [label=yes, color=red]; start -> note [style=dashed]; table -> far
}}"""
DOTS = """digraph { node [shape=point];
  alpha [pos="0,0"]; beta [pos="100,10"]; gamma [pos="60,80"]; delta [pos="-30,60"];
  alpha -> beta -> gamma -> delta -> alpha -> gamma -> gamma }"""
CASES = {
    "boxes": (BOXES, []),
    "dark boxes": (BOXES, ["--dark"]),
    "dots": (DOTS, ["--colour-by=degree", "--size-by=degree"]),
    "heat": (DOTS, ["--overlay=density"]),
    "matrix": (DOTS, ["--view=matrix"]),
    "arcs": (DOTS, ["--view=arcs"]),
}


def need(program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    return program


def draw(cli, folder, source, *options):
    (folder / "in.gv").write_text(source, encoding="utf-8")
    outputs = [f"--output={folder}/out.{suffix}" for suffix in ("png", "svg", "pdf")]
    cli("draw", folder / "in.gv", "--layout=keep", *outputs, *options)


def difference(expected, actual):
    """Relative to the drawn content; a slight blur tolerates differences in anti-aliasing."""
    a, b = (np.asarray(Image.open(path).convert("RGB").filter(ImageFilter.GaussianBlur(1.5)), float)
            for path in (expected, actual))
    assert a.shape == b.shape
    return np.abs(a - b).sum() / np.abs(a - a[0, 0]).sum()


@pytest.mark.parametrize("case", CASES)
def test_formats_agree(cli, tmp_path, case):
    source, options = CASES[case]
    draw(cli, tmp_path, source, *options)
    subprocess.run([need("rsvg-convert"), "out.svg", "-o", "svg.png"], cwd=tmp_path, check=True)
    assert difference(tmp_path / "out.png", tmp_path / "svg.png") < 0.1

    # Poppler snaps thin lines to pixels, so it draws at a larger size.
    subprocess.run([need("pdftoppm"), "-r", "384", "-singlefile", "out.pdf", "pdf"],
                   cwd=tmp_path, check=True)
    Image.open(tmp_path / "pdf.ppm").reduce(4).save(tmp_path / "pdf.png", compress_level=0)
    assert difference(tmp_path / "out.png", tmp_path / "pdf.png") < 0.2


def test_a_long_label_at_the_edge_is_not_clipped(cli, tmp_path):
    draw(cli, tmp_path, BOXES)
    drawn = np.asarray(Image.open(tmp_path / "out.png").convert("L")) < 250
    assert not (drawn[:4].any() or drawn[-4:].any() or drawn[:, :4].any() or drawn[:, -4:].any())
    assert drawn[:, -60:].any()
    text = subprocess.run([need("pdftotext"), "out.pdf", "-"], cwd=tmp_path, check=True,
                          capture_output=True, text=True).stdout
    assert LONG in text


@pytest.mark.parametrize("shape", ["box", "point"])
def test_text_stays_text(cli, tmp_path, shape):
    names = ["</svg>", "a<b&c", "'single' \"double\"", "]]><!--", "&lt;script", "日本語 😀", "x\x01y"]
    font = "a\\\"/><script>'"
    nodes = "".join('"{}" [pos="0,{}"];'.format(name.replace('"', '\\"'), 90 * k)
                    for k, name in enumerate(names))
    draw(cli, tmp_path, f'graph {{ node [shape={shape}, fontname="{font}"]; {nodes} }}')

    root = ElementTree.parse(tmp_path / "out.svg").getroot()
    shown = [name.replace("\x01", "\ufffd") for name in names]
    assert [title.text for title in root.iter(SVG + "title")] == shown
    assert {text.text for text in root.iter(SVG + "text")} >= set(shown[:4])
    assert {element.tag.removeprefix(SVG) for element in root.iter()} <= {
        "svg", "g", "title", "text", "path", "circle"}


def test_svg_contains_every_node_and_edge_compactly(cli, tmp_path):
    n = 300
    random = np.random.default_rng(1)
    nodes = "".join(f'{i} [pos="{x},{y}"];' for i, (x, y) in enumerate(random.random((n, 2))))
    edges = [f"{i}--{j};" for i in range(n) for j in range(i) if (i + j) % 5 == 0]
    (tmp_path / "in.gv").write_text(f"graph {{ node [shape=point]; {nodes} {''.join(edges)} }}")
    svg = cli("draw", tmp_path / "in.gv", "--transparent", "--no-labels", "--format=svg",
              "-o", "-").stdout
    assert svg.count("<path") == len(edges)
    assert svg.count("<title>") == n
    assert len(svg) < 45 * len(edges) + 80 * n


def test_svg_is_the_same_with_a_decimal_comma(cli, german):
    plain, translated = (cli("draw", "-", "--format=svg", "-o", "-", input=BOXES, env=env).stdout
                         for env in (os.environ, os.environ | german))
    assert plain == translated


def test_png_records_its_resolution(cli, tmp_path):
    draw(cli, tmp_path, DOTS, "--dpi=150")
    assert Image.open(tmp_path / "out.png").info["dpi"] == pytest.approx((150, 150), abs=0.1)


def test_svg_orders_right_to_left_text_as_the_png_does(cli, tmp_path):
    label = "\u05d0\u05d1\u05d2 \u05d3 (WWWW) iiiiiiii!"
    draw(cli, tmp_path, f'''graph {{ node [shape=plain, fontsize=30, fontname="sans-serif"];
        a [pos="0,0", label="{label}\\l\u05d0!\\l\u05d1?\\r"] }}''')
    subprocess.run([need("rsvg-convert"), "out.svg", "-o", "svg.png"], cwd=tmp_path, check=True)
    assert difference(tmp_path / "out.png", tmp_path / "svg.png") < 0.15


def test_noncharacters_are_replaced_in_a_pdf(cli, tmp_path):
    (tmp_path / "in.csv").write_text("source,target\na\ufdd0,b\uffff\nc\U0001fffe,a\n", "utf-8")
    cli("draw", tmp_path / "in.csv", "-o", tmp_path / "out.pdf")
    text = subprocess.run([need("pdftotext"), "out.pdf", "-"], cwd=tmp_path, check=True,
                          capture_output=True, text=True).stdout
    assert sorted(text.split()) == ["a", "a\ufffd", "b\ufffd", "c\ufffd"]
