r"""
Code files and certificates

A saved object is a *certificate*: it lists terms and says what they do, and reading it
proves each claim again. The manual's page on files gives the formats and their limits.
"""

from __future__ import annotations

from os import PathLike
from typing import Any

from ._atomic import write_atomically
from ._files import kinds
from ._files.claims import Audit
from ._files.codes import check_topological
from ._files.fields import Field
from ._files.text import parse, to_json
from .checks.report import Report
from .code import StabilizerCode

__all__ = ["load_json", "save_json", "verify_file"]


def save_json(obj: Any, path: str | PathLike[str]) -> None:
    r"""
    Write an object to a JSON file that every later release reads with the same meaning.

    ``obj`` is a code, a half plane or an interface, a gapped boundary, defect or wall, a
    defect segment, or a finite code. An existing file is replaced whole or not at all.

    EXAMPLES::

        sage: from sage_pbd import load_json, pauli_codes, save_json
        sage: B = pauli_codes.fish_toric().boundaries()[0]
        sage: path = tmp_filename(ext=".json")
        sage: save_json(B, path)
        sage: load_json(path) == B
        True
    """
    target = kinds.to_path(path)
    data = (to_json(kinds.write(obj)) + "\n").encode()
    try:
        kinds.read(Field(parse(data, ".json")))
    except ValueError as error:
        raise ValueError(f"not saved, since it could not be read back: {error}") from None
    try:
        write_atomically(target, data)
    except OSError as error:
        raise ValueError(f"cannot write {path}: {error.strerror or error}") from error


def load_json(path: str | PathLike[str]) -> Any:
    r"""
    Return the object in a file of :func:`save_json`, or the code in a JSON or TOML file.

    What the file claims is checked as by :func:`verify_file`, and a false claim raises a
    ``ValueError``. A code by itself need not be topological.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from sage_pbd import load_json
        sage: path = Path(tmp_filename(ext=".toml"))
        sage: _ = path.write_text('d = 3 \n f = "1 + x" \n g = "1 + y"')
        sage: load_json(path).anyon_group().invariants()
        (3, 3)
        sage: _ = path.write_text('d = 3 \n generator = [["x", 0]]')
        sage: load_json(path)
        Traceback (most recent call last):
        ...
        ValueError: ...toml: unknown key 'generator'; did you mean 'generators'?
    """
    with kinds.opened(path) as table:
        audit = Audit()
        obj = kinds.read(table)(audit)
        for check in audit.checks:
            if not check.passed:
                raise ValueError(f"it is false that {check.claim}: {check.reason}")
    return obj


def verify_file(path: str | PathLike[str]) -> Report:
    r"""
    Check every claim of a file from its generators and terms, and return the report.

    Of a code by itself, the report says whether it is topological. A file that is malformed
    or over a limit, or whose generators do not commute, raises a ``ValueError``.

    EXAMPLES::

        sage: import json
        sage: from pathlib import Path
        sage: from sage_pbd import pauli_codes, save_json, verify_file
        sage: path = Path(tmp_filename(ext=".json"))
        sage: save_json(pauli_codes.toric().half_plane().condense(["e"]), path)
        sage: bool(verify_file(path))
        True
        sage: _ = path.write_text(json.dumps(json.loads(path.read_text()) | {"terms": []}))
        sage: report = verify_file(path)
        sage: bool(report), report.witness()
        (False, Z1(0,0))
    """
    return _audited(path)[1]


def _audited(path: str | PathLike[str]) -> tuple[object, Report]:
    with kinds.opened(path) as table:
        audit = Audit()
        obj = kinds.read(table)(audit)
        if isinstance(obj, StabilizerCode):
            check_topological(audit, [obj._model])
    return obj, Report(audit.checks)
