"""Universal Dependencies trees: a biaffine parser that reads the other stages' work."""
