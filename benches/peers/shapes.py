"""Planar graphs on which a step of the scheme could take more than near-linear time."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

Edges = Iterator[tuple[int, int, int]]


def weighted(pairs: Iterable[tuple[int, int]], draw: random.Random) -> Edges:
    return ((u, v, draw.randint(1, 100)) for u, v in pairs)


def lattice(vertices: int, across: int, closed: bool) -> Iterator[tuple[int, int]]:
    """Rows of `across` vertices, each a ring if `closed`."""
    for vertex in range(vertices):
        if vertex % across:
            yield vertex - 1, vertex
        if closed and vertex % across == across - 1:
            yield vertex - across + 1, vertex
        if vertex >= across:
            yield vertex - across, vertex


def cylinder(vertices: int, draw: random.Random) -> Edges:
    """Four vertices round, so the dual is deep."""
    return weighted(lattice(vertices, 4, closed=True), draw)


def strip(vertices: int, draw: random.Random) -> Edges:
    """Two cheap rails with dear rows between them, which make long thin strips."""
    across = 5
    for u, v, weight in weighted(lattice(vertices, across, closed=False), draw):
        on_rail = v - u == across and u % across in (0, across - 1)
        yield u, v, weight if on_rail else 100 + weight


def face(vertices: int, draw: random.Random) -> Edges:
    """A polygon cut into triangles at random, so one face has every vertex."""
    yield from weighted(((vertex - 1, vertex) for vertex in range(1, vertices)), draw)
    chords = [(0, vertices - 1)]
    while chords:
        first, last = chords.pop()
        if last - first > 1:
            yield first, last, draw.randint(1, 100)
            apex = draw.randrange(first + 1, last)
            chords += [(first, apex), (apex, last)]


def hub(vertices: int, draw: random.Random) -> Edges:
    """A ring, with a vertex inside and one outside that are joined to all of it."""
    ring = vertices - 2
    for vertex in range(ring):
        yield vertex, (vertex + 1) % ring, draw.randint(1, 100)
        for centre in (ring, ring + 1):
            yield vertex, centre, draw.randint(100, 300)


def ties(vertices: int, _: random.Random) -> Edges:
    """A square grid in which every weight is 1."""
    return ((u, v, 1) for u, v in lattice(vertices, math.isqrt(vertices), closed=False))


def rings(vertices: int, draw: random.Random) -> Edges:
    """Cheap nested rings, joined by dear spokes."""
    across = math.isqrt(vertices)
    for u, v, weight in weighted(lattice(vertices, across, closed=True), draw):
        yield u, v, 20 * weight if v - u == across else weight


SHAPES: dict[str, Callable[[int, random.Random], Edges]] = {
    shape.__name__: shape for shape in (cylinder, strip, face, hub, ties, rings)
}


def write_shape(file: Path, shape: str, vertices: int, terminals: int) -> None:
    """Writes a shape in PACE format, with terminals drawn uniformly. It keeps no list of the edges,
    since a child's peak memory starts from that of this process."""
    count = sum(1 for _ in SHAPES[shape](vertices, random.Random(0)))
    draw = random.Random(0)
    with file.open("w") as out:
        out.write(f"SECTION Graph\nNodes {vertices}\nEdges {count}\n")
        out.writelines(f"E {u + 1} {v + 1} {w}\n" for u, v, w in SHAPES[shape](vertices, draw))
        out.write(f"END\n\nSECTION Terminals\nTerminals {terminals}\n")
        out.writelines(f"T {vertex + 1}\n" for vertex in draw.sample(range(vertices), terminals))
        out.write("END\n\nEOF\n")
