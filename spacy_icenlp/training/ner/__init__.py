"""Training and evaluation of the entity recogniser."""
