"""The parts of the command in :mod:`sage_pbd.cli`."""
