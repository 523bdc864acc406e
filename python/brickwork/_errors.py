"""The exceptions. Each is also one that a caller of networkx may be catching already."""

from collections.abc import Iterable

import networkx as nx

from ._types import Node


class Error(nx.NetworkXError):
    """The base of brickwork's exceptions.

    Attributes:
        nodes: The caller's nodes that are at fault, if any are.
    """

    def __init__(self, message: str, nodes: Iterable[Node] = ()) -> None:
        super().__init__(message)
        self.nodes = tuple(nodes)


class InvalidInput(Error, ValueError):
    """An edge, a number or a setting cannot be used, or the method does not take this graph."""


class NodeNotFound(InvalidInput, nx.NodeNotFound):
    """An argument names a node that the graph lacks."""


class NoSolution(InvalidInput, nx.NetworkXUnfeasible):
    """No choice of edges does what was asked, as when terminals cannot reach each other."""


class LimitExceeded(Error):
    """There may be a solution, but it cannot be found within the limits on size and memory."""


# Tracebacks and pickles name the package, and not this module.
for exception in Error, InvalidInput, NodeNotFound, NoSolution, LimitExceeded:
    exception.__module__ = "brickwork"
