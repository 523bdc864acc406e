"""A network and what is asked of it, as the compiled half takes them."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._errors import InvalidInput
from ._native import flags
from ._network import Network
from ._types import Node, Table

# The kinds of flags whose values can stand in for the terminals.
NAMES_NODES = {"Vertex", "Column", "Groups"}


class Question:
    """`python/src/question.rs` reads the attributes, and calls the methods.

    Attributes:
        options: The problem's flags that were given, by the command's names.
        tables: Sites, each under `vertex` by its number from one. A table with the name of a flag
            that takes sites is that flag's value, `toll` has the tolls, and the others are
            terminals.
    """

    def __init__(
        self,
        network: Network,
        problem: str,
        terminals: Iterable[Node] | None,
        requirements: Mapping[Node, int] | str | None,
        keywords: Mapping[str, Any],
        tolls: Mapping[Node, float] | str | None = None,
    ) -> None:
        self.network, self.problem = network, problem
        self.options: dict[str, object] = {}
        self.tables = {"terminals": self._sites(() if terminals is None else terminals, "terminal")}
        given = list(given_flags(keywords))
        for flag, takes, value in given:
            self.options[flag] = self._value(flag, takes, value)
        if tolls is not None:
            self.tables["toll"] = self._column(tolls, "toll")
        if requirements is not None:
            self.tables["requirement"] = table = self._column(requirements, "requirement")
            stated, listed = set(table["vertex"]), self.tables["terminals"]["vertex"]
            listed[:] = [vertex for vertex in listed if vertex not in stated]
        elif terminals is None and not NAMES_NODES & {takes for _, takes, _ in given}:
            raise InvalidInput("no terminals were given")

    def _value(self, flag: str, takes: str, value: Any) -> object:
        if takes == "Vertex":
            return str(self.network.vertex(value, flag) + 1)
        if takes in ("Column", "Groups"):
            self.tables[flag] = (self._column if takes == "Column" else self._groups)(value, flag)
            return flag
        if takes == "Sites":
            self.tables[flag] = self._sites(value, flag.removesuffix("s"))
        return value

    def _sites(self, nodes: Iterable[Node], role: str) -> Table:
        # A dictionary's values would be lost, a string would be taken letter by letter, and a data
        # frame by its headings.
        if isinstance(nodes, dict | str) or hasattr(nodes, "columns"):
            raise TypeError(f"{role}s must be a collection of nodes, not a {type(nodes).__name__}")
        nodes = list(nodes)
        if any(map(_is_truth, nodes)) and not any(map(_is_truth, self.network.vertices)):
            raise TypeError(f"{role}s must be nodes, and not a mask of True and False")
        vertices = [self.network.vertex(node, role) + 1 for node in nodes]
        if len(nodes) == len(self.network.vertices) > 2 and set(nodes) <= {0, 1}:
            warnings.warn(f"the {role}s look like a mask, and are taken for nodes", stacklevel=4)
        return {"vertex": vertices}

    def _column(
        self, values: Mapping[Node, Any] | str, name: str, blank: str | None = "None"
    ) -> Table:
        """Values that were given in a mapping or a series, or by the name of a node attribute.

        None becomes `blank`, by default a text that the reader refuses as a number.
        """
        if isinstance(values, str):
            nodes = () if self.network.graph is None else self.network.graph.nodes.items()
            if not (pairs := [(node, data[values]) for node, data in nodes if values in data]):
                raise InvalidInput(f"{name}s names the attribute {values!r}, which no node has")
        elif hasattr(values, "items") and not hasattr(values, "columns"):
            pairs = list(values.items())
        else:
            raise TypeError(f"{name}s must map nodes to values, not be a {type(values).__name__}")
        vertices = [self.network.vertex(node, f"{name}'s node") + 1 for node, _ in pairs]
        return {"vertex": vertices, name: [blank if cell is None else cell for _, cell in pairs]}

    def _groups(self, groups: Any, name: str) -> Table:
        """Each node's group as for a column, or collections of nodes, named by position."""
        if isinstance(groups, str) or hasattr(groups, "items"):
            if isinstance(groups, dict) and any(
                isinstance(own, list | set) for own in groups.values()
            ):
                raise TypeError(
                    f"a mapping of {name}s gives each node one; pass its values() instead"
                )
            return self._column(groups, name, None)
        table: Table = {"vertex": [], name: []}
        for position, group in enumerate(groups):
            if not isinstance(group, Iterable):
                raise TypeError(f"each {name} must be a collection of nodes, and not {group!r}")
            if not (vertices := self._sites(group, f"{name}'s node")["vertex"]):
                raise InvalidInput(f"{name} {position} is empty")
            table["vertex"] += vertices
            table[name] += [position] * len(vertices)
        return table

    def places(self) -> Table | None:
        """The table of all nodes with their places and tolls, if all have places."""
        places, tolls = self.network.places(), self.tables.get("toll")
        if places is None or tolls is None:
            return places
        by_vertex = dict(zip(tolls["vertex"], tolls["toll"], strict=True))
        return places | {"toll": [by_vertex.get(vertex) for vertex in places["vertex"]]}

    def fault(self, table: str, row: int, message: str) -> InvalidInput:
        """The exception for the reader's error in a row of the edges, or of one of the tables."""
        if table not in self.tables:
            edge = self.network.edge(row)
            return InvalidInput(f"edge {edge!r}: {message}", edge[:2])
        node = list(self.network.vertices)[self.tables[table]["vertex"][row] - 1]
        return InvalidInput(f"node {node!r}: {message}", [node])


def given_flags(keywords: Mapping[str, Any]) -> Iterator[tuple[str, str, Any]]:
    """The problem's flag for each keyword that is set, with what it takes and its value."""
    known = flags()
    for keyword, value in keywords.items():
        flag = keyword.replace("_", "-")
        # A column's keyword may be in the plural, since it maps many nodes.
        flag = flag if flag in known else flag.removesuffix("s")
        if flag not in known:
            raise TypeError(f"no problem takes the argument {keyword!r}")
        if value is not None and (known[flag] != "Nothing" or value):
            yield flag, known[flag], value


def _is_truth(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")
