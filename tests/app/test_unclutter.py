"""The main job: open a graph, unclutter it, and export the picture."""

import io
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from drawings import changed_fraction, crowded, number, read_positions, write_clusters
from PIL import Image

SVG = "{http://www.w3.org/2000/svg}"


def check_exports(program, n_nodes):
    titles = ElementTree.parse(program.write("out.svg")).iter(f"{SVG}title")
    assert {title.text for title in titles} >= {str(node) for node in range(n_nodes)}
    assert np.asarray(Image.open(program.write("out.png")).convert("L")).std() > 2
    assert program.write("out.pdf").read_bytes().startswith(b"%PDF")


def test_open_unclutter_and_export(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"), animated=True)
    program.settle()
    canvas = program.upper_canvas()
    cluttered = program.picture(canvas)
    before = read_positions(program.write("before.csv"))

    program.click_on(program.find("Unclutter", "button"))
    summary = program.read("Crowded nodes ")
    after = read_positions(program.write("after.csv"))
    assert crowded(before) > 0.8 and crowded(after) < 0.02
    assert [number(part) for part in re.findall(r"\d+%", summary)] == pytest.approx(
        [crowded(before), crowded(after)], abs=0.006)

    shown = program.picture(canvas, unlike=cluttered)
    assert changed_fraction(shown, cluttered) > 0.01
    for overlay in ["overlay-density", "overlay-warp"]:
        program.act(overlay)
        plainer, shown = shown, program.picture(canvas, unlike=shown)
        assert changed_fraction(shown, plainer) > 0.005
    check_exports(program, len(after))

    program.do("undo")
    assert np.array_equal(read_positions(program.write("undone.csv")), before)
    program.do("redo")
    assert np.array_equal(read_positions(program.write("redone.csv")), after)


def test_playback_can_be_stepped_scrubbed_and_cancelled(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.settle()
    start = read_positions(program.write("start.csv"))
    program.act("unclutter-stepwise")
    program.wait(lambda: program.enabled("unclutter"), "the computing to end")
    n_steps = int(program.read("Step 1 of").split()[3].rstrip(":"))
    assert np.array_equal(read_positions(program.write("waiting.csv")), start)

    program.act("step-forward")
    program.act("step-forward")
    program.act("step-back")
    program.read("Step 2 of")
    program.find("Timeline").set_value(n_steps - 2)
    program.read(f"Step {n_steps - 1} of")
    assert crowded(read_positions(program.write("late.csv"))) < crowded(start)

    program.do("cancel")
    assert np.array_equal(read_positions(program.write("cancelled.csv")), start)


def test_stepping_through_shows_the_overlay_of_each_step(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.act("correction", "diffusion")
    program.act("unclutter-stepwise")
    program.wait(lambda: program.enabled("unclutter"), "the computing to end")
    for legend in ["Density", "Smoothed density", "Target density"]:
        program.act("step-forward")
        assert f">{legend}" in program.write("step.svg").read_text()


def test_a_replay_can_be_paused(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.do("unclutter")
    result = read_positions(program.write("result.csv"))

    def pauses_midway():
        program.act("play")
        program.act("play")
        return program.enabled("step-forward")

    program.wait(pauses_midway)
    program.find("Play the Steps", "button")
    assert not np.array_equal(read_positions(program.write("paused.csv")), result)


def test_crossings_of_a_drawing_by_dot_are_reduced(launch, tmp_path):
    rng = np.random.default_rng(0)
    edges = [f"n{layer}_{tail} -> n{layer + 1}_{head};"
             for layer in range(4) for tail, head in rng.integers(14, size=(28, 2))]
    # The limit cuts dot’s own search short.
    (tmp_path / "layers.gv").write_text("\n".join(["strict digraph { mclimit=0.01;", *edges, "}"]))
    program = launch("layers.gv")
    program.do("layout", "graphviz-dot")
    program.find("Reduce Crossings", "button").press()
    before, after = map(number, program.read("Edge crossings:").split(", "))
    assert after < before


def test_uncluttering_again_starts_from_the_layout(launch, cli, tmp_path):
    source = write_clusters(tmp_path / "clusters.gv")
    program = launch(source)
    program.do("unclutter")
    program.find("Strength", "slider").set_value(0.25)
    program.do("unclutter")
    cli("draw", source, "--unclutter=auto", "--strength=0.25", "-o", tmp_path / "batch.csv")
    assert np.array_equal(read_positions(program.write("window.csv")),
                          read_positions(tmp_path / "batch.csv"))
    program.click_on(program.find("History", "tab"))
    program.wait(lambda: any("--strength=0.25" in text for text in program.texts()), "the recipe")


def test_only_the_selected_region_is_uncluttered(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.settle()
    x, y, width, height = program.canvas()
    program.picture((x, y, width, height))
    before = read_positions(program.write("before.csv"))

    program.act("select-region")
    program.drag((x + 20, y + 5), (x + width / 2 - 40, y + height / 2 - 40))
    program.read("Crowded nodes:")
    after = read_positions(program.write("after.csv"))
    inside = (before[:, 0] < 500) & (before[:, 1] > 500)
    assert np.array_equal(after[~inside], before[~inside])
    assert after[inside].std(0).min() > 1.3 * before[inside].std(0).min()


def test_without_gl_it_draws_unclutters_exports_and_says_so_once(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"), GDK_DEBUG="gl-disable",
                     GDK_DISABLE="gl", __EGL_VENDOR_LIBRARY_FILENAMES="/nonexistent")
    program.read("OpenGL is not available")
    program.settle()
    canvas = program.upper_canvas()
    cluttered = program.picture(canvas)
    assert cluttered.std() > 2

    program.do("unclutter")
    assert changed_fraction(program.picture(canvas, unlike=cluttered), cluttered) > 0.01
    assert crowded(read_positions(program.write("after.csv"))) < 0.02
    check_exports(program, 600)

    program.do("add-pane")
    program.picture(program.canvas("B"))
    assert not any(text.startswith("OpenGL is not") for text in program.texts())


def test_the_export_dialog_sizes_refuses_and_copies(launch, desktop, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.settle()
    program.act("export")
    for choice in ["Transparent", "Pixels"]:
        program.find(choice, "button").press()
    width = program.find("Width", "spin")
    width.set_value(900000)
    program.wait(lambda: not program.find("Export…", "button").is_sensitive(), "a refusal")
    assert any("900000" in text for text in program.texts())

    width.set_value(300)
    program.read("300 × ")
    program.find("Copy", "button").press()
    paste = ["xclip", "-o", "-selection", "clipboard", "-t", "image/png"]
    copied = Image.open(io.BytesIO(program.wait(lambda: desktop.run(*paste, check=False))))
    assert copied.width == 300 and copied.getpixel((0, 0))[3] == 0


def test_it_runs_without_a_schema_and_opens_a_sample(launch, build, tmp_path):
    program = launch(binary=shutil.copy(build / "graphspread", tmp_path))
    program.find("Communities", "button").press()
    program.settle()
    assert program.windows()[0].name == "Communities"


@pytest.mark.parametrize("option, text", [("--version", "graphspread "), ("--help", "[FILE")])
def test_version_and_help_need_no_display(build, option, text):
    done = subprocess.run([build / "graphspread", option], capture_output=True, text=True,
                          env={"ASAN_OPTIONS": "detect_leaks=0"}, check=True)
    assert text in done.stdout


@pytest.mark.parametrize("size, scheme", [((1280, 800), "dark"), ((1920, 1080), "light")])
def test_the_picture_has_most_of_the_window_and_its_colours(large_desktop, launch, tmp_path, size,
                                                            scheme):
    settings = {"window-width": size[0], "window-height": size[1], "colour-scheme": repr(scheme)}
    program = launch(write_clusters(tmp_path / "clusters.gv"), on=large_desktop, settings=settings)
    program.settle()
    canvas = program.canvas()
    assert canvas[2] * canvas[3] > 0.6 * size[0] * size[1]
    for name in ["Unclutter", "Compare", "Export", "Main Menu", "Choose the Layout"]:
        x, y, width, height = program.box(program.find(name, "button"))
        assert 0 < x < x + width < size[0] and 0 < y < y + height < size[1]

    shown = program.picture(canvas)
    assert (np.median(shown) < 128) == (scheme == "dark")
    other = "light" if scheme == "dark" else "dark"
    program.send_to_application("colour-scheme", other)
    assert (np.median(program.picture(canvas, unlike=shown)) < 128) == (other == "dark")


def test_toasts_in_quick_succession(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"), animated=True, MALLOC_PERTURB_="165")
    program.settle()
    for k in range(20):
        program.write(f"{k}.{'csv' if k % 2 else 'png'}")
    assert program.read("Saved “19.csv”")


def test_a_file_at_a_samples_path_is_not_a_sample(launch, tmp_path):
    (tmp_path / "data/samples").mkdir(parents=True)
    program = launch(write_clusters(tmp_path / "data/samples/shop.gv"))
    program.settle()
    assert [window.name for window in program.windows()] == ["shop.gv"]
