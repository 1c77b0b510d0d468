"""The formats behind :mod:`sage_pbd.files`."""
