"""Gauge groups of half planes and interfaces, and the Hamiltonians that gap them."""
