"""From the arguments that say what to find, to one of the library's plugins and its demands."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, get_args

from ._errors import InvalidInput, check_choice
from ._native import END, HUB
from ._network import Network
from ._types import Node, Problem, Table

WITH_REQUIREMENTS = ["two-edge", "survivable"]


@dataclass(frozen=True)
class Goal:
    """What a solution must do, by the numbers of the vertices.

    Attributes:
        plugin: The name that the compiled half has for it.
        tables: The terminals, each under `vertex` by its number from one.
        start: Where the walk begins, if the solution is one.
    """

    plugin: str
    tables: dict[str, Table]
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
        ("requirements", requirements is not None, WITH_REQUIREMENTS),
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

    stops = _vertices(network, terminals, "terminal")
    tables = {"terminals": _table(stops, 2 if problem in WITH_REQUIREMENTS else 1)}
    if prizes is not None:
        tables["prizes"] = _by_node(network, prizes, "prize")
    if requirements is not None:
        tables["requirements"] = _by_node(network, requirements, "requirement")
        stated = set(tables["requirements"]["vertex"])
        tables["terminals"] = _table([stop for stop in stops if stop + 1 not in stated], 2)
    if leaves:
        return Goal("leaves", tables | {"hubs": _table(_vertices(network, hubs, "hub"), HUB)})
    if problem != "tour":
        return Goal("ring" if no_doubling else problem, tables)
    if start is None:
        return Goal("tour", tables, next(iter(stops), None))
    first = network.vertex(start, "start")
    last = first if end is None else network.vertex(end, "end")
    tables["ends"] = _table([first, last], 1 if first == last else END)
    return Goal("tour" if first == last else "walk", tables, first)


def _table(vertices: list[int], demand: int) -> Table:
    return {"vertex": [at + 1 for at in vertices], "requirement": [demand] * len(vertices)}


def _vertices(network: Network, nodes: Iterable[Node] | None, role: str) -> list[int]:
    if nodes is None:
        return []
    # A dictionary's values would be lost, a string would be taken letter by letter, and a data
    # frame by its headings.
    if (
        isinstance(nodes, dict | str)
        or hasattr(nodes, "columns")
        or not isinstance(nodes, Iterable)
    ):
        raise TypeError(f"{role}s must be a collection of nodes, not a {type(nodes).__name__}")
    nodes = list(nodes)
    if any(map(_is_truth, nodes)) and not any(map(_is_truth, network.vertices)):
        raise TypeError(f"{role}s must be nodes, and not a mask of True and False")
    vertices = [network.vertex(node, role) for node in nodes]
    if len(nodes) == len(network.vertices) > 2 and set(nodes) <= {0, 1}:
        warnings.warn(f"the {role}s look like a mask, and are taken for nodes", stacklevel=4)
    return vertices


def _is_truth(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def _by_node(network: Network, values: Mapping[Node, Any] | str, column: str) -> Table:
    """Values that were given in a mapping or a series, or by the name of a node attribute."""
    if isinstance(values, str):
        nodes = network.graph.nodes.items() if network.graph is not None else ()
        if not (pairs := [(node, data[values]) for node, data in nodes if values in data]):
            raise InvalidInput(f"{column}s names the attribute {values!r}, which no node has")
    elif hasattr(values, "items") and not hasattr(values, "columns"):
        pairs = list(values.items())
    else:
        raise TypeError(f"{column}s must map nodes to numbers, not be a {type(values).__name__}")
    vertices = [network.vertex(node, f"{column}'s node") + 1 for node, _ in pairs]
    return {"vertex": vertices, column: ["None" if value is None else value for _, value in pairs]}
