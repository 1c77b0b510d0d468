"""Codes on finitely many qudits."""
