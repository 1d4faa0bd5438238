"""What “make install” gives, and that “make uninstall” takes it all away."""

import os
import re
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("unsanitized")

APP = "org.graphspread.Graphspread"
SOURCE = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def make(build, target, stage):
    plain = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    run("make", "-C", build, target, f"DESTDIR={stage}", "prefix=/usr", env=plain)


@pytest.fixture(scope="module")
def usr(build, tmp_path_factory):
    stage = tmp_path_factory.mktemp("stage")
    make(build, "install", stage)
    yield stage / "usr"
    make(build, "uninstall", stage)
    assert [path for path in stage.rglob("*") if not path.is_dir()] == []


def test_the_installed_program_does_the_main_job(usr, tmp_path):
    run(usr / "bin/graphspread-cli", "draw", usr / "share/graphspread/samples/communities.mtx",
        "--unclutter=transport", "-o", "out.png", cwd=tmp_path)
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
    assert run(usr / "bin/graphspread", "--version").split()[-1] == run(
        usr / "bin/graphspread-cli", "--version").split()[-1]


def test_desktop_files_are_valid(usr):
    assert run("desktop-file-validate", usr / f"share/applications/{APP}.desktop") == ""
    run("glib-compile-schemas", "--strict", "--dry-run", usr / "share/glib-2.0/schemas")
    assert (usr / f"share/icons/hicolor/scalable/apps/{APP}.svg").exists()


def test_the_metainfo_is_valid(usr):
    """The project has no homepage, for which AppStream 1.0 warns."""
    done = subprocess.run(
        ["appstreamcli", "validate", "--no-net", usr / f"share/metainfo/{APP}.metainfo.xml"],
        capture_output=True, text=True, check=False)
    faults = re.findall(r"^[EW]: \S+ (\S+)", done.stdout, re.MULTILINE)
    assert done.returncode == 0 or faults == ["url-homepage-missing"], done.stdout + done.stderr


def test_matrices_are_recognised_by_their_banner(usr, tmp_path):
    (tmp_path / "mime").mkdir()
    (tmp_path / "mime/packages").symlink_to(usr / "share/mime/packages")
    (tmp_path / "matrix").write_text("%%MatrixMarket matrix coordinate real general\n1 1 0\n")
    run("update-mime-database", tmp_path / "mime")
    assert "text/x-matrix-market" in run("gio", "info", tmp_path / "matrix",
                                         env={**os.environ, "XDG_DATA_HOME": str(tmp_path)})


@pytest.mark.parametrize("words,offered", [
    ("dr", "draw"),
    ("draw --unc", "--unclutter"),
    ("draw --unclutter = tr", "transport"),
    ("order --objective band", "bandwidth"),
    ("order --effort = s", "super"),
])
def test_completion(usr, words, offered):
    script = (f". share/bash-completion/completions/graphspread-cli; COMP_WORDS=(x {words}); "
              f"COMP_CWORD={len(words.split())}; _graphspread_cli bin/graphspread-cli; "
              'echo "${COMPREPLY[@]}"')
    assert run("bash", "-c", script, cwd=usr).split() == [offered]


def test_the_manuals_name_every_general_flag(usr):
    man_page = (usr / "share/man/man1/graphspread-cli.1").read_text().replace("\\-", "-")
    manual = (SOURCE / "docs/command-line.md").read_text()
    for command in ("draw", "compare", "order"):
        for line in run(usr / "bin/graphspread-cli", command, "--help").splitlines():
            if line.startswith("  --"):
                flag = line.split()[0].split("=")[0]
                assert flag in man_page and flag in manual
