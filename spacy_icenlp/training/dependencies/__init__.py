"""Trains and measures `icenlp_dependencies`."""
