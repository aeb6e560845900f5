"""Corpus readers, trainers and evaluation. Never imported at run time."""
