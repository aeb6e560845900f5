"""The pattern notation that the tagger's rules and the grammar share."""
