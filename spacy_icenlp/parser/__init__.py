"""IceParser: phrases and syntactic functions from a cascade of finite-state rules."""

from .realign import realign
from .spans import attach
from .structure import Clause, Node, clauses, tree

__all__ = ["Clause", "Node", "attach", "clauses", "realign", "tree"]
