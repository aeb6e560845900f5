"""Lemmas, from the analyses and the chosen tag."""
