"""The package's modules import each other in no circle, not even for their types alone."""

import ast
from graphlib import CycleError, TopologicalSorter

import pytest
from program import ROOT


def imported_names(source):
    """The full name of everything that a module of the package imports, anywhere in it."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = ["ingot" if node.level else None, node.module]
            yield from (".".join(filter(None, [*origin, alias.name])) for alias in node.names)


def imported_modules(source, modules):
    """Those of `modules` that a source imports. Other names of the package are in `__init__`."""
    for name in imported_names(source):
        package, module, *_ = *name.split("."), None
        if package == "ingot":
            yield module if module in modules else "__init__"


def circle(sources):
    """Modules that import each other in a circle, if any do."""
    imports = {module: set(imported_modules(text, sources)) for module, text in sources.items()}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def test_the_package_has_no_circle():
    paths = (ROOT / "python" / "ingot").glob("*.py*")
    sources = {path.stem: path.read_text(encoding="utf-8") for path in paths}
    assert {"__init__", "_core", "_front"} <= sources.keys()
    assert circle(sources) == []


@pytest.mark.parametrize(
    "source",
    [
        "from ._front import Front",
        "from . import _front",
        "from . import Front",
        "from ingot._front import Front",
        "import ingot._front",
        "import ingot",
        "if TYPE_CHECKING:\n    from ._front import Front",
        "def plot():\n    from ._front import Front",
    ],
)
def test_each_form_of_import_can_close_a_circle(source):
    sources = {"__init__": "from ._front import Front", "_front": "from ._plots import plot"}
    assert circle({**sources, "_plots": "import numpy"}) == []
    assert "_plots" in circle({**sources, "_plots": source})
