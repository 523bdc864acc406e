"""Limits, threads, signals and other processes."""

import multiprocessing
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from samples import grid, hard

import brickwork


def test_each_limit_ends_a_run_and_says_so() -> None:
    graph, terminals = hard()
    counted = brickwork.solve(graph, terminals, rounds=1)
    assert (counted.stop, counted.rounds, counted.status) == ("rounds", 1, "feasible")
    assert brickwork.solve(graph, terminals, method="exact", time_limit=0.05).stop == "time-limit"
    proven = brickwork.solve(graph, terminals, epsilon=0.5)
    assert (proven.stop, proven.status) == ("certified", "certified")
    assert proven.lower_bound is not None
    assert proven.gap == pytest.approx(proven.cost / proven.lower_bound - 1)


def test_the_seed_changes_the_answer_and_the_threads_do_not() -> None:
    def edges(seed: int, threads: int) -> list[int]:
        return brickwork.solve(*hard(), rounds=1, seed=seed, threads=threads).indices

    assert edges(1, 1) == edges(1, 3) != edges(2, 1)


def test_ctrl_c_from_another_thread_ends_a_run_that_has_no_end() -> None:
    """The timer can only fire if the interpreter's lock is free."""
    graph, terminals = hard()
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            brickwork.solve(graph, terminals, method="exact")
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, usual)
    assert brickwork.solve([(0, 1, 2)], [0, 1]).cost == 2


@pytest.mark.filterwarnings("ignore:.*is multi-threaded:DeprecationWarning")
def test_threads_and_forked_children_solve_as_their_parent_does() -> None:
    question = grid(10, 12)
    expected = brickwork.solve(*question).edges
    with multiprocessing.get_context("fork").Pool(1) as children:
        assert children.apply(brickwork.solve, question).edges == expected
    with ThreadPoolExecutor() as threads:
        runs = [threads.submit(brickwork.solve, *question) for _ in range(3)]
    assert [run.result().edges for run in runs] == [expected] * 3
