"""The stand-in for the function of the package pcst_fast."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _native
from ._errors import InvalidInput
from ._network import Network
from ._question import Question
from ._steiner_tree import ROUNDS

if TYPE_CHECKING:
    import numpy
    from numpy.typing import ArrayLike, NDArray

PRUNINGS = ("none", "simple", "gw", "strong")


def pcst_fast(
    edges: ArrayLike,
    prizes: ArrayLike,
    costs: ArrayLike,
    root: int,
    num_clusters: int,
    pruning: str,
    verbosity_level: int,
) -> tuple[NDArray[numpy.int64], NDArray[numpy.int64]]:
    """Find a tree whose edges and lost prizes cost little, in place of `pcst_fast.pcst_fast`.

    The same arguments always give the same tree. For a bound and for limits, use `solve`.

    Args:
        edges: A row of two vertices for each edge. They are numbered from zero.
        prizes: One for each vertex.
        costs: One for each edge.
        root: A vertex that the tree must hold, or -1.
        num_clusters: It must be 1.
        pruning: One of that function's four words. It has no effect.
        verbosity_level: Has no effect.

    Returns:
        The tree's vertices, and the positions of its edges.

    Raises:
        InvalidInput: An array has the wrong shape or a negative value, or there are more clusters.
    """
    import numpy

    ends, gains, weights = map(numpy.asarray, (edges, prizes, costs))
    ends = ends if ends.size else numpy.empty((0, 2), int)
    if num_clusters != 1:
        raise InvalidInput(f"num_clusters is {num_clusters!r}; only one tree can be found")
    if pruning.lower() not in PRUNINGS:
        raise InvalidInput(f"pruning is {pruning!r}; it must be one of {PRUNINGS}")
    if gains.ndim != 1 or weights.ndim != 1 or ends.shape != (len(weights), 2):
        shapes = f"edges is {ends.shape}, costs {weights.shape} and prizes {gains.shape}"
        raise InvalidInput(f"expected the shapes (m, 2), (m,) and (n,), and {shapes}")
    vertices = range(len(gains))
    if len(strays := ends[~numpy.isin(ends, vertices)]):
        raise InvalidInput(f"an edge ends at {strays[0]}, and there are {len(gains)} prizes")
    rows = [(u, v, None) for u, v in ends.tolist()]
    network = Network({at: at for at in vertices}, rows, {"weight": weights.tolist()}, None, False)
    options = {"prizes": dict(enumerate(gains.tolist()))}
    question = Question(network, "prize-collecting", [root] if root >= 0 else [], None, options)
    answer = _native.solve(question, {"rounds": ROUNDS}, 0)
    return numpy.array(answer["vertices"], numpy.int64), numpy.array(answer["rows"], numpy.int64)
