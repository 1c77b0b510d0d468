"""Abelian anyon theories as finite quadratic groups, with no lattice."""
