"""Connect chosen nodes of a network as cheaply as possible.

`solve` offers every problem, method and limit, and says what is proven about its answer. `verify`
checks such a proof. `plan` connects buildings along streets, from GeoDataFrames. `steiner_tree` and
`pcst_fast` stand in for the functions of those names in networkx and pcst_fast.

>>> import brickwork
>>> edges = [("a", "b", 5), ("b", "c", 5), ("a", "x", 3), ("b", "x", 3), ("c", "x", 3)]
>>> brickwork.solve(edges, ["a", "b", "c"])
<Solution: cost 9, optimal, 3 edges>
"""

from ._errors import Error, InvalidInput, LimitExceeded, NodeNotFound, NoSolution
from ._native import VERSION
from ._pcst_fast import pcst_fast
from ._plan import Plan, plan
from ._solution import Solution
from ._solve import solve
from ._steiner_tree import steiner_tree
from ._types import Limit, Method, Status, Stop
from ._verify import Verdict, verify

__all__ = [
    "Error",
    "InvalidInput",
    "Limit",
    "LimitExceeded",
    "Method",
    "NoSolution",
    "NodeNotFound",
    "Plan",
    "Solution",
    "Status",
    "Stop",
    "Verdict",
    "pcst_fast",
    "plan",
    "solve",
    "steiner_tree",
    "verify",
]
__version__ = VERSION
