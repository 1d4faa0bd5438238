"""The main job with each kind of OpenGL context, on X11 and on Wayland."""

import re
import shutil
import subprocess
from contextlib import closing

import numpy as np
import pytest
from drawings import crowded, read_positions, write_clusters
from PIL import Image
from wayland import Sway, Weston

# GTK took these switches from GDK_DEBUG until 4.14, and from GDK_DISABLE after it.
DESKTOP_GL = {"GDK_DEBUG": "gl-prefer-gl", "GDK_DISABLE": "gles-api",
              "MESA_GL_VERSION_OVERRIDE": "3.3"}
GLES = {"GDK_DEBUG": "gl-gles", "GDK_DISABLE": "gl-api", "MESA_GL_VERSION_OVERRIDE": "2.1",
        "MESA_GLES_VERSION_OVERRIDE": "3.0"}
# With its cache, Mesa would take a shader that an earlier test has compiled as accepted.
SHADERS_REFUSED = DESKTOP_GL | {"MESA_GLSL_VERSION_OVERRIDE": "150",
                                "MESA_SHADER_CACHE_DISABLE": "true"}
# This leaves the renderer of the widgets to GTK, as on a real desktop.
GTKS_CHOICE = {"GSK_RENDERER": None}
MESAS_LARGEST_TEXTURE = 16384


@pytest.fixture
def start(launch, tmp_path):
    """Opens four clusters of red dots."""
    path = write_clusters(tmp_path / "clusters.gv")
    path.write_text(path.read_text().replace("shape=point", "shape=point, color=red"))
    return lambda **options: launch(path, G_MESSAGES_DEBUG="Graphspread", **options)


def context_of(program):
    return re.search("Canvas: (.*) on ", program.log.read_text())[1]


def says_there_is_no_gl(program):
    return "No OpenGL" in program.log.read_text()


def is_red(picture):
    return picture[..., 0] > picture[..., 2].astype(int) + 100


def fills_the_canvas(program):
    """Whether the red dots are centred and reach nearly from top to bottom."""
    picture = program.desktop.screenshot(program.canvas())
    red = np.argwhere(is_red(picture)) / picture.shape[:2]
    return (len(red) > 0 and np.ptp(red[:, 0]) > 0.7
            and np.allclose(red.min(0) + red.max(0), 1, atol=0.06))


def check_main_job(program):
    program.settle()
    program.wait(lambda: fills_the_canvas(program), "the drawing to fill the canvas")
    cluttered = program.picture(program.upper_canvas())
    program.do("unclutter")
    program.picture(program.upper_canvas(), unlike=cluttered)
    assert crowded(read_positions(program.write("after.csv"))) < 0.02
    assert np.asarray(Image.open(program.write("after.png")).convert("L")).std() > 2


@pytest.mark.parametrize("environment, version", [(DESKTOP_GL, "3.3 "), (GLES, "OpenGL ES 3.0 ")],
                         ids=["opengl", "opengl-es"])
def test_either_api_draws(start, environment, version):
    program = start(**environment)
    check_main_job(program)
    assert context_of(program).startswith(version) and not says_there_is_no_gl(program)


def test_the_cpu_draws_if_shaders_are_refused(start):
    program = start(**SHADERS_REFUSED)
    program.read("OpenGL is not available")
    check_main_job(program)
    assert "refused the shader" in program.log.read_text()


@pytest.mark.parametrize("excess", [-100, 100], ids=["texture", "framebuffer"])
def test_the_cpu_takes_over_from_an_error_in_drawing(start, excess):
    """The names of selected nodes are on an image that is wider than the canvas. So a canvas just
    below Mesa's limit fails in an upload, and one above it has an incomplete framebuffer."""
    program = start(**DESKTOP_GL)
    program.settle()
    program.wait(lambda: fills_the_canvas(program), "the drawing to fill the canvas")
    if excess < 0:
        plain = program.picture(program.upper_canvas())
        program.click(*program.upper_canvas()[:2] + np.argwhere(is_red(plain))[0, ::-1])
        program.picture(program.upper_canvas(), unlike=plain)
    assert not says_there_is_no_gl(program)
    width, height = program.desktop.size
    program.resize(width - program.canvas()[2] + MESAS_LARGEST_TEXTURE + excess, height)
    program.wait(lambda: says_there_is_no_gl(program), "the error")
    program.resize(width, height)
    program.read("OpenGL is not available")
    program.desktop.park_pointer()
    program.act("escape")
    program.act("fit")
    check_main_job(program)
    assert program.log.read_text().count("No OpenGL") == 1
    program.expected_warnings.append("setup not supported")  # GTK on its framebuffer


def test_computing_on_gl_needs_no_context_in_the_canvas(start, cli, tmp_path):
    program = start(GDK_DEBUG="gl-disable", GDK_DISABLE="gl")
    program.read("OpenGL is not available")
    program.act("backend", "gl")
    program.act("correction", "transport")
    program.do("unclutter")
    shown = read_positions(program.write("window.csv"))
    for backend in ["gl", "cpu"]:
        cli("draw", "clusters.gv", "--unclutter=transport", f"--backend={backend}", "-o",
            "batch.csv", cwd=tmp_path)
        assert np.array_equal(shown, read_positions(tmp_path / "batch.csv")) == (backend == "gl")


def sway_version():
    if not (shutil.which("sway") and shutil.which("grim")):
        return ()
    text = subprocess.check_output(["sway", "--version"], text=True)
    return tuple(map(int, re.search(r"(\d+)\.(\d+)", text).groups()))


@pytest.mark.parametrize("compositor, scale", [(Weston, 2), (Sway, 1.5)])
def test_wayland(start, tmp_path_factory, compositor, scale):
    if compositor is Sway and sway_version() < (1, 9):
        pytest.skip("fractional scales need grim and sway 1.9")
    with closing(compositor(tmp_path_factory.mktemp("run"), scale)) as desktop:
        program = start(on=desktop, **GTKS_CHOICE)
        program.settle()
        if compositor is Weston:
            program.windows()[0].perform("window.toggle-maximized")
        check_main_job(program)
        assert context_of(program) and not says_there_is_no_gl(program)
        program.quit()
