"""The training treebanks, rewritten into one convention of Universal Dependencies 2."""
