"""Fits and measures the checks of raw text, on the Icelandic Error Corpus."""
