"""From the arguments that say what to find, to one of the library's plugins and its demands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from ._errors import InvalidInput
from ._native import END, HUB
from ._network import Network
from ._numbers import amounts, whole
from ._settings import check_choice
from ._types import Node, Problem

# Each terminal's requirement unless it is given one, and the most that it may be given.
REQUIREMENTS = {"two-edge": (2, 2), "survivable": (2, 3)}


@dataclass(frozen=True)
class Goal:
    """What a solution must do, by the numbers of the vertices.

    Attributes:
        plugin: The name that the compiled half has for it.
        demands: In the plugin's own meaning.
        start: Where the walk begins, if the solution is one.
    """

    plugin: str
    demands: dict[int, int]
    prizes: dict[int, float] = field(default_factory=dict)
    start: int | None = None


def goal(
    network: Network,
    problem: Problem,
    terminals: Iterable[Node] | None,
    *,
    requirements: Mapping[Node, int] | str | None = None,
    prizes: Mapping[Node, float] | str | None = None,
    no_doubling: bool = False,
    leaves: bool = False,
    hubs: Iterable[Node] | None = None,
    start: Node | None = None,
    end: Node | None = None,
) -> Goal:
    """The goal that the arguments of `solve` describe. None of them may go unused."""
    check_choice("problem", problem, get_args(Problem))
    for name, is_given, problems in (
        ("requirements", requirements is not None, list(REQUIREMENTS)),
        ("prizes", prizes is not None, ["prize-collecting"]),
        ("no_doubling", no_doubling, ["two-edge"]),
        ("leaves", leaves, ["steiner"]),
        ("start", start is not None, ["tour"]),
        ("end", end is not None, ["tour"]),
    ):
        if is_given and problem not in problems:
            raise InvalidInput(f"{name} needs problem={' or '.join(map(repr, problems))}")
    if hubs is not None and not leaves:
        raise InvalidInput("hubs needs leaves=True")
    if end is not None and start is None:
        raise InvalidInput("end needs start")
    if problem == "prize-collecting" and prizes is None:
        raise InvalidInput("problem='prize-collecting' needs prizes")
    if terminals is None and requirements is None and prizes is None and start is None:
        raise InvalidInput("no terminals were given")

    demands = dict.fromkeys(_vertices(network, terminals, "terminal"), 1)
    if prizes is not None:
        return Goal(problem, demands, _prizes(network, prizes))
    if leaves:
        return Goal("leaves", demands | dict.fromkeys(_vertices(network, hubs, "hub"), HUB))
    if problem == "tour":
        return _tour(network, demands, start, end)
    if problem in REQUIREMENTS:
        usual, most = REQUIREMENTS[problem]
        demands = dict.fromkeys(demands, usual) | _requirements(network, requirements, most)
    return Goal("ring" if no_doubling else problem, demands)


def _tour(network: Network, stops: dict[int, int], start: Node | None, end: Node | None) -> Goal:
    if start is None:
        return Goal("tour", stops, start=next(iter(stops), None))
    first = network.vertex(start, "start")
    last = first if end is None else network.vertex(end, "end")
    if first == last:
        return Goal("tour", stops | {first: 1}, start=first)
    return Goal("walk", stops | {first: END, last: END}, start=first)


def _vertices(network: Network, nodes: Iterable[Node] | None, role: str) -> list[int]:
    if nodes is None:
        return []
    # A dictionary's values would be lost, and a string would be taken letter by letter.
    if isinstance(nodes, dict | str) or not isinstance(nodes, Iterable):
        raise TypeError(f"{role}s must be a collection of nodes, not a {type(nodes).__name__}")
    return [network.vertex(node, role) for node in nodes]


def _prizes(network: Network, prizes: Mapping[Node, float] | str) -> dict[int, float]:
    given = _by_node(network, prizes, "prizes")
    nodes = list(given)
    values = amounts(list(given.values()), lambda at: (f"the prize of {nodes[at]!r}", [nodes[at]]))
    return {network.vertex(node, "prize's node"): values[at] for at, node in enumerate(nodes)}


def _requirements(
    network: Network, requirements: Mapping[Node, int] | str | None, most: int
) -> dict[int, int]:
    given = {} if requirements is None else _by_node(network, requirements, "requirements")
    return {
        network.vertex(node, "terminal"): whole(
            f"the requirement of {node!r}", value, most=most, nodes=[node]
        )
        for node, value in given.items()
    }


def _by_node(network: Network, values: Mapping[Node, Any] | str, name: str) -> dict[Node, Any]:
    """Values that were given in a mapping, or by the name of a node attribute."""
    if isinstance(values, str):
        nodes = network.graph.nodes.items() if network.graph is not None else ()
        if found := {node: data[values] for node, data in nodes if values in data}:
            return found
        raise InvalidInput(f"{name} names the attribute {values!r}, which no node has")
    if not hasattr(values, "items"):
        raise TypeError(f"{name} must map nodes to numbers, not be a {type(values).__name__}")
    return dict(values.items())
