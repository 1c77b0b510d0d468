"""Finite quadratic groups and their Lagrangian subgroups. No lattice."""
