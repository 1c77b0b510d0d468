"""Pauli operators, stabilizer modules and the anyons of the infinite plane."""
