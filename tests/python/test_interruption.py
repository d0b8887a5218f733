"""Progress, Ctrl-C and the GIL."""

import logging
import os
import pickle
import signal
import threading

import ingot
import pytest


def test_ctrl_c_gives_the_front_so_far(hard):
    searching = threading.Event()

    # This thread can only run during the search if the GIL is free.
    def press():
        searching.wait()
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    try:
        with pytest.raises(ingot.Interrupted) as caught:
            ingot.front(hard, progress=lambda _: searching.set())
    finally:
        signal.signal(signal.SIGINT, previous)
    front = pickle.loads(pickle.dumps(caught.value)).partial
    assert (front.proof.status, front.proof.stop_reason) == ("bounded", "interrupted")
    budget = front.points[-1, 0] / 2
    assert front.plan(budget=budget).time <= front.time_at(budget) * (1 + 1e-9)


def test_a_callback_that_raises_stops_the_search(hard, caplog):
    calls = []

    def progress(state):
        calls.append((state, threading.current_thread()))
        raise LookupError("enough")

    with caplog.at_level(logging.INFO, "ingot"), pytest.raises(LookupError, match="enough"):
        ingot.front(hard, time_limit=None, progress=progress)
    ((state, thread),) = calls
    assert thread is threading.current_thread()
    assert 0 <= state.share_proved < 1
    assert "proved" in caplog.text


def test_a_limit_gives_a_bounded_front(hard):
    front = ingot.front(hard, time_limit=0.05)
    assert front.proof.stop_reason == "time_limit"
    assert (front.lower_bound[:, 1] <= front.time_at(front.lower_bound[:, 0]) * (1 + 1e-9)).all()
