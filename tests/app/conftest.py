"""Fixtures for the tests of the real window."""

import pytest
from desktop import Desktop
from program import Program


@pytest.fixture(scope="session")
def desktop(tmp_path_factory):
    desktop = Desktop(tmp_path_factory.mktemp("desktop"))
    yield desktop
    desktop.close()


@pytest.fixture(scope="session")
def large_desktop(tmp_path_factory):
    desktop = Desktop(tmp_path_factory.mktemp("desktop"), 2000, 1300)
    yield desktop
    desktop.close()


@pytest.fixture
def launch(build, desktop, tmp_path):
    """Starts the program. After the test it must quit cleanly, without a warning."""
    started = []

    def start(*arguments, binary=build / "graphspread", on=desktop, **options):
        started.append(Program(on, binary, tmp_path, *arguments, **options))
        if arguments:
            started[-1].wait(lambda: started[-1].enabled("fit"), "the graph to be read")
        return started[-1]

    start.started = started
    yield start
    try:
        for program in started:
            program.quit()
    finally:
        for program in started:
            program.kill()
