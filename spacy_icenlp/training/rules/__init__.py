"""Fits the odds and weights of the tagger's rules. docs/fitting.md describes it."""
