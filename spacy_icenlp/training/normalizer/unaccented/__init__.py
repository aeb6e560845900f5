"""Trains and measures the spelling `unaccented`."""
