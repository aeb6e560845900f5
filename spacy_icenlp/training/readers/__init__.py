"""Readers that turn the public corpora, and users' own, into `training.corpus.Text`."""
