"""Measures `icenlp_relations`, which has nothing to train."""
