"""Fixtures for the Python tests, and their report as TAP for Automake."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


class Tap:
    def __init__(self):
        self.out = os.fdopen(os.dup(sys.__stdout__.fileno()), "w", buffering=1)
        self.count = 0

    def line(self, report):
        self.count += 1
        skip = f" # SKIP {report.longrepr[2]}" if report.skipped else ""
        name = report.nodeid.replace("#", "")
        print(f"{'not ok' if report.failed else 'ok'} {self.count} {name}{skip}", file=self.out)
        if report.failed:
            for text in f"{report.longreprtext}\n{report.capstderr}".splitlines():
                print(f"# {text}", file=self.out)

    def pytest_collectreport(self, report):
        if not report.passed:
            self.line(report)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            self.line(report)

    def pytest_sessionfinish(self):
        print(f"1..{self.count}", file=self.out)


def pytest_addoption(parser):
    parser.addoption("--tap", action="store_true", help="report as TAP")


def pytest_configure(config):
    if config.getoption("--tap"):
        config.option.verbose = 0
        config.option.tbstyle = "short"
        config.pluginmanager.register(Tap())


@pytest.fixture(scope="session")
def build():
    """The build directory."""
    return Path(os.environ.get("G_TEST_BUILDDIR", Path(__file__).parents[1] / "build"))


@pytest.fixture(scope="session")
def corpus():
    """The folder of public graphs; a test that asks for it is skipped where there is none."""
    if not os.environ.get("GRAPHSPREAD_CORPUS"):
        pytest.skip("GRAPHSPREAD_CORPUS is not set")
    return Path(os.environ["GRAPHSPREAD_CORPUS"])


@pytest.fixture(scope="session")
def cli(build):
    """Runs graphspread-cli and checks its exit status."""

    def run(*arguments, status=0, **options):
        command = [build / "graphspread-cli", *map(str, arguments)]
        options.setdefault("text", True)
        done = subprocess.run(command, capture_output=True, timeout=300, check=False, **options)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def german(build, tmp_path_factory):
    """Environment variables for German messages and a decimal comma."""
    folder, name = tmp_path_factory.mktemp("locales"), "de_DE.UTF-8"
    if not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("the sources of the German locale are not installed")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / name], check=True)
    variables = {"LOCPATH": str(folder), "LC_ALL": name, "LANGUAGE": "",
                 "GRAPHSPREAD_LOCALEDIR": str(build / "po")}
    separator = subprocess.check_output(["locale", "decimal_point"], env=os.environ | variables)
    assert separator == b",\n"
    return variables


@pytest.fixture(scope="session")
def sanitized(build):
    """Whether the programs were built with ASan, which cannot run under a memory cap."""
    return b"__asan_init" in (build / "graphspread-cli").read_bytes()


@pytest.fixture(scope="session")
def unsanitized(sanitized):
    """For tests that reach no code that others do not, and so need not run twice."""
    if sanitized:
        pytest.skip("nothing new for the sanitizers")
