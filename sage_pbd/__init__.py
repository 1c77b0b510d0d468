"""Gapped boundaries and defects of Pauli stabilizer codes."""
