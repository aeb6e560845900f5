"""Semantic relations between words, after Nikulásdóttir and Whelpton (2010)."""
