"""``python -m sage_pbd`` is the command ``sage-pbd``."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
