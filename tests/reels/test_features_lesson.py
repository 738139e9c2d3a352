"""The lesson on edge features."""

import numpy as np
import pytest

import ltviz
from ltviz.draw.markup import vector
from ltviz.reels.theory.features import RegretBySize, SharedEllipse
from ltviz.theory import features
from ltviz.theory.features import THETA, Growth, Result, featured_run
from ltviz.theory.scope import always_sound
from tests.reels.support import drawn, part_text, reel_on, text_of


def test_the_switch_changes_only_the_weights_and_the_printed_update_is_sound():
    runs = [featured_run(60, 1, departs) for departs in (False, True)]
    assert runs[0]._learner == runs[1]._learner
    phi = runs[0]._learner.features
    follows, departs = (np.array([w - phi[u, v] @ THETA for u, v, w in run._graph.edges]) for run in runs)
    assert follows == pytest.approx(0)
    assert 0.2 < abs(departs).max() <= 0.3
    assert [run._graph.notes for run in runs] == [(), ()]
    assert always_sound(runs[0]._graph._shape, 1)


def test_features_keep_regret_low_on_a_larger_graph_unless_the_model_is_wrong(monkeypatch):
    for name, value in {"SIZES": (20, 200), "GRAPHS": 1, "HORIZON": 2000}.items():
        monkeypatch.setattr(features, name, value)
    *partial, (results, done) = features.growth(False)
    assert (partial[0], partial[-1].done, done) == (((), 0), 0.5, 1)
    small, large = results
    assert large.with_features < small.without / 3 < large.without / 3
    plain = ltviz.Run(featured_run(20, 0, False)._graph, ltviz.LTLinUCB(radius="tight"), horizon=2000)
    plain.advance()
    assert small.without == plain.regret[-1]
    assert list(features.growth(True))[-1].results[1].with_features > 5 * large.with_features


def test_the_ellipse_shrinks_around_theta_and_is_the_one_that_the_nodes_share():
    reel = reel_on(SharedEllipse, "figure1")
    late = reel.finished(1234)
    assert late.bar.label == "t = 1,234"
    ellipses = [reel.ellipse(t) for t in (0, 100, 1234)]
    assert all(each.contains(THETA) for each in ellipses)
    assert np.all(np.diff([each._semi_axes() for each in ellipses], axis=0) < 0)
    estimate, phi = reel.run.estimate(), reel.run._learner.features
    fitted = np.linalg.lstsq([phi[edge] for edge in estimate], list(estimate.values()))[0]
    assert f"estimate is {vector(fitted, 2)}. θ = (0.55, 0.15) is inside" in part_text(late, "shared")
    assert reel.draw(77) == reel_on(SharedEllipse, "karate").finished(77)


def test_theta_is_no_threshold_here_and_the_oracle_is_ours():
    markup = reel_on(SharedEllipse, "figure1").finished(5).markup
    assert "This θ is no threshold" in text_of(markup)
    assert "The paper gives no oracle for this. Ours" in text_of(markup)
    assert 'data-meaning="θ: here no threshold' in markup
    assert "symbol:θ" not in markup


def test_the_chart_fills_in_and_then_its_ends_are_put_in_words():
    reel = reel_on(RegretBySize, "figure1")
    assert reel.tasks(())
    assert "0 of 15 graphs" in text_of(reel.draw(()).markup)
    reel.experiment.latest = Growth((Result(20, 0, 1, 30), Result(2000, 0, 5, 700), Result(20, 1, 3, 50)), 1)
    picture = reel.draw(())
    assert "from 2 to 5 with features, and from 40 to 700 without" in text_of(picture.markup)
    (chart,) = picture.embeds
    assert [(row["least"], row["most"], row["graphs"]) for row in chart.rows[:2]] == [(1, 3, 2), (30, 50, 2)]
    assert "nodes n" in drawn(chart).itertext()
