import signal
import threading

import joblib
import pytest

import ltviz
from ltviz.learners.history import History
from tests.learners.support import Guesser, entered

RIVALS = ltviz.example("rivals")


@pytest.fixture
def ctrl_c():
    """A process that was started in the background ignores the key."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: signal.raise_signal(signal.SIGINT)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


@pytest.mark.parametrize("learner", [ltviz.LTLinUCB(), ltviz.OIMETC(), ltviz.Custom(Guesser)], ids=repr)
def test_ctrl_c_between_learning_and_recording_leaves_a_run_as_if_it_was_never_stopped(learner, ctrl_c):
    whole, stopped = (ltviz.Run(RIVALS, learner, horizon=2000) for _ in range(2))
    whole.advance()

    def record(*arguments):
        ctrl_c()
        ctrl_c()
        History.record(stopped._history, *arguments)

    stopped._history.record = record
    with pytest.raises(KeyboardInterrupt):
        stopped.advance()
    assert stopped.round > 0
    del stopped._history.record
    stopped.advance()
    assert stopped.regret.tolist() == whole.regret.tolist()


def test_a_second_ctrl_c_gets_out_of_a_learner_that_is_stuck(ctrl_c):
    class Stuck(Guesser):
        stuck = True

        def choose(self):
            while self.stuck and len(self.seen) == 5:
                ctrl_c()
            return super().choose()

    run, mine = entered(Stuck, RIVALS, horizon=20)
    with pytest.raises(KeyboardInterrupt):
        run.advance()
    assert run.round == 5
    mine.stuck = False
    run.advance()
    assert (run.round, len(mine.chosen), len(mine.seen)) == (20, 20, 20)


def test_when_a_comparison_is_given_up_its_other_runs_stop():
    made, started = [], threading.Event()

    class Endless(Guesser):
        def observe(self, activations):
            if not started.is_set():
                made.append((self, threading.current_thread()))
                started.set()

    class Fails(Guesser):
        def choose(self):
            started.wait()
            raise OSError

    with pytest.raises(OSError, match="Fails raised"):
        ltviz.compare(
            RIVALS, {"a": ltviz.Custom(Fails), "b": ltviz.Custom(Endless)}, horizon=10**6, rngs=[0], n_jobs=2
        )
    ((endless, thread),) = made
    thread.join()
    assert len(endless.chosen) < 10**6


def test_a_bar_counts_the_rounds_and_only_when_it_is_asked_for(capsys):
    run = ltviz.Run(RIVALS, ltviz.OIMETC(), horizon=700)
    run.advance(200)
    assert capsys.readouterr().err == ""
    run.advance(10_000, progress=True)
    assert "500/500" in capsys.readouterr().err


@pytest.mark.parametrize("backend", ["threading", "loky"])
def test_compare_takes_a_bar_a_model_and_an_eta(backend, capsys):
    graph, options = ltviz.example("figure1"), {"horizon": 300, "model": "ic", "eta": 0.5}
    with joblib.parallel_config(backend=backend):
        table = ltviz.compare(graph, {"": ltviz.OIMETC()}, rngs=[3, 3], n_jobs=2, progress=True, **options)
    assert "600/600" in capsys.readouterr().err
    run = ltviz.Run(graph, ltviz.OIMETC(), rng=3, **options)
    run.advance()
    assert table.query("round == 300")["regret"].tolist() == [run.regret[-1]] * 2
