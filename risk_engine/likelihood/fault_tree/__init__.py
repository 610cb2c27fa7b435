"""Fault trees, solved exactly on binary decision diagrams, repeated events and negation included."""

from risk_engine.likelihood.fault_tree.importance import Importance
from risk_engine.likelihood.fault_tree.solved import Solved, solve
from risk_engine.likelihood.fault_tree.tree import FaultTree, Gate

__all__ = ["FaultTree", "Gate", "Importance", "Solved", "solve"]
