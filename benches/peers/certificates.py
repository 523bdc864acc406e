#!/usr/bin/env python3
"""What certificates prove on a folder of PACE instances, their size, and the time to check them.

With the instances that compare.py describes, and any flags for `solve` after `--flags`:

    benches/peers/certificates.py pace/Track3 --optima pace/track3.csv --planar \\
        --match '[13579].gr' --flags '--epsilon 0.01 --time-limit 30'
"""

from __future__ import annotations

import json
import sys
import tempfile
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from folder import chosen, parser_for_folder
from pace import Instance
from solvers import Solver, build

PATIENCE = 300


class Proof(NamedTuple):
    """One certificate. The gap is that which it proves, in percent."""

    gap: float
    values_per_edge: float
    solving: float
    checking: float


def measure(file: Path, instance: Instance, flags: list[str], scratch: Path) -> Proof:
    program = build("release", "bin", "brickwork")
    answer, certificate = scratch / "answer.json", scratch / f"{file.stem}.json"
    both = ("--certificate", str(certificate))
    solve = Solver("solve", (program, "solve", *flags, *both, "--output", str(answer)))
    solved = solve.run(file, PATIENCE)
    checked = Solver("verify", (program, "verify", *both, str(file))).run(answer, PATIENCE)
    result = json.loads(answer.read_text(encoding="utf-8"))
    potentials = json.loads(certificate.read_text(encoding="utf-8"))["potentials"]
    values = sum(len(potential["values"]) for potential in potentials)
    gap = 100 * (result["cost"] / max(result["certificate"]["lower_bound"], 1) - 1)
    return Proof(gap, values / len(instance.weights), solved.seconds, checked.seconds)


def main() -> None:
    parser = parser_for_folder(__doc__)
    parser.add_argument("--flags", default="", help="for solve, as one word")
    parser.add_argument("--keep", type=Path, help="leave the certificates in this folder")
    options = parser.parse_args()
    proofs = []
    with tempfile.TemporaryDirectory() as scratch:
        for file, instance, _ in chosen(options):
            folder = options.keep or Path(scratch)
            proofs.append(measure(file, instance, options.flags.split(), folder))
            print(f"  {proofs[-1]}", file=sys.stderr)
    for most in (1, 0.1, 0):
        count = sum(proof.gap <= most for proof in proofs)
        print(f"within {most} %: {count} of {len(proofs)}")
    print(f"most values for each edge: {max(proof.values_per_edge for proof in proofs):.1f}")
    print(f"mean time to solve: {mean(proof.solving for proof in proofs):.2f} s")
    print(f"mean time to check: {mean(proof.checking for proof in proofs):.2f} s")


if __name__ == "__main__":
    main()
