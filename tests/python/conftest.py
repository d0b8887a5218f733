"""Problems and fronts that the tests of the package share."""

import os

import ingot
import pytest
from program import FURNACE, ROOT, TWO_JOBS

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture
def program(ingot):
    """The program, under a name that does not hide the package."""
    return ingot


@pytest.fixture
def two_jobs():
    return ingot.Problem(ROOT / TWO_JOBS)


@pytest.fixture(scope="session")
def furnace():
    return ingot.front(ROOT / FURNACE)


@pytest.fixture(scope="session")
def hard():
    """Only a limit or an interruption ends its search."""
    return ingot.generate("correlated", 5000)
