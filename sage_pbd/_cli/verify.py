"""``sage-pbd verify``."""

from __future__ import annotations

from argparse import Namespace

from ..files import verify_file
from .output import Output, plain_report


def verify(options: Namespace, out: Output) -> str | None:
    """Check a file and show each check."""
    report = verify_file(options.file)
    out.data = plain_report(report)
    out.say(report)
    return None if report else f"{options.file}: verification failed"
