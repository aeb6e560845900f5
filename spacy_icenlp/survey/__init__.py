"""A corpus's relations: counted, scored, extended and written out, for `icenlp relations`."""
