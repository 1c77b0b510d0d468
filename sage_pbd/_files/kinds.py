"""The header of a file, and which writer and reader serve each kind of object."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from ..algebra._limits import describe
from ..boundary.gapped import DomainWall, GappedBoundary
from ..boundary.line import Line
from ..code import StabilizerCode
from ..finite._torus import Torus
from ..finite.code import FiniteCode
from ..finite.segment import DefectSegment
from . import codes, finite, lines, segments
from .claims import Claims, Document
from .fields import Field
from .text import parse, read_bytes

FORMAT, VERSION = "sage-pbd", 1
HEADER = ["format", "version", "kind"]


def _read_code(table: Field, header: Sequence[str]) -> Claims:
    code = codes.read_code(table, header)
    return lambda audit: code


_READERS: dict[str, Callable[[Field, Sequence[str]], Claims]] = {
    "code": _read_code,
    "half_plane": partial(lines.read_line, sides=1),
    "interface": partial(lines.read_line, sides=2),
    "boundary": partial(lines.GappedClaims, sides=1),
    "domain_wall": partial(lines.GappedClaims, sides=2),
    "defect_segment": segments.read_segment,
    "finite_code": finite.read_finite,
    "torus": finite.read_torus,
}


def _body(obj: Any) -> tuple[str, Document]:
    if isinstance(obj, StabilizerCode):
        return "code", codes.write_code(obj._model)
    if isinstance(obj, Line):
        kind = "half_plane" if len(obj._geometry.sides) == 1 else "interface"
        return kind, lines.write_line(obj._geometry)
    if isinstance(obj, GappedBoundary):
        return "boundary", lines.write_gapped(obj)
    if isinstance(obj, DomainWall):
        return "domain_wall", lines.write_gapped(obj)
    if isinstance(obj, DefectSegment):
        return "defect_segment", segments.write_segment(obj)
    if isinstance(obj, Torus):
        return "torus", finite.write_torus(obj)
    if isinstance(obj, FiniteCode):
        return "finite_code", finite.write_finite(obj)
    raise ValueError(
        f"cannot save {describe(obj)}: expected a code, a half plane or interface, one "
        "boundary, defect or wall, a defect segment, or a finite code"
    )


def write(obj: Any) -> Document:
    """Return an object as plain values, under a header."""
    kind, body = _body(obj)
    return {"format": FORMAT, "version": VERSION, "kind": kind} | body


def kind_of(table: Field) -> str:
    """Check the header; a file without one holds a code."""
    if not any(table[key] for key in HEADER):
        return "code"
    for key in HEADER:
        if not table[key]:
            raise ValueError(f"the key {key!r} is missing: {', '.join(HEADER)} go together")
        if key == "format":
            table[key].choice([FORMAT])
        if key == "version" and (version := table[key].integer(least=1)) > VERSION:
            raise ValueError(
                f"the file has version {version}, and this sage-pbd reads only up to "
                f"version {VERSION}: upgrade sage-pbd"
            )
    return table["kind"].choice(_READERS)


def read(table: Field) -> Claims:
    """Undo :func:`write`, up to the checks."""
    return _READERS[kind_of(table)](table, HEADER)


def to_path(path: Any) -> Path:
    """Return the name of a file, given as text or as a path."""
    if not isinstance(path, str | PathLike) or not str(path):
        raise ValueError(f"expected the name of a file, not {describe(path)}")
    return Path(path).expanduser()


@contextmanager
def opened(path: Any) -> Iterator[Field]:
    """Give the contents of a file, and put its name before any error."""
    file = to_path(path)
    try:
        yield Field(parse(read_bytes(file), file.suffix))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def load_code(path: Any) -> StabilizerCode:
    """Read a file that must hold a code."""
    with opened(path) as table:
        if (kind := kind_of(table)) != "code":
            raise ValueError(f"the file holds a {kind.replace('_', ' ')}, not a code")
        return codes.read_code(table, HEADER)
