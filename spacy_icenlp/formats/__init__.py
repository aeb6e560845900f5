"""File formats, in and out: IceNLP's, CoNLL-U, JSON Lines, TSV and DocBin."""
