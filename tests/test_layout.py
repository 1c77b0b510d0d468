"""The rules of the architecture page that a program can check."""

import ast
from pathlib import Path

import pytest

import sage_pbd

ROOT = Path(sage_pbd.__file__).parent
FILES = sorted(path.relative_to(ROOT) for path in ROOT.rglob("*.py"))
LAYERS = ["algebra", "anyons", "bulk", "checks", "boundary", "finite", "plot", "code"]
BELOW_ALL = {"_atomic", "_pictured", "_progress", "_sage"}


def height(name):
    if name == "_seconds":
        return LAYERS.index("algebra")
    return (
        -1 if name in BELOW_ALL else LAYERS.index(name) if name in LAYERS else len(LAYERS)
    )


@pytest.mark.parametrize("path", FILES, ids=str)
def test_imports_point_down(path):
    own = height(path.parts[0].removesuffix(".py"))
    for node in ast.walk(ast.parse((ROOT / path).read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == len(path.parts):
            targets = [node.module] if node.module else [alias.name for alias in node.names]
            assert all(height(target.split(".")[0]) <= own for target in targets), targets


def public_definitions(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_":
            yield node
            if isinstance(node, ast.ClassDef):
                yield from public_definitions(node.body)


@pytest.mark.parametrize(
    "path", [p for p in FILES if not any(part[0] == "_" for part in p.parts)], ids=str
)
def test_public_names_have_examples(path):
    definitions = public_definitions(ast.parse((ROOT / path).read_text("utf-8")).body)
    assert [
        d.name for d in definitions if "sage: " not in (ast.get_docstring(d) or "")
    ] == []
