"""Theory: the paper's theorems, each as an experiment that a student can try to break."""

from ltviz.reels.lesson import Lesson, Lessons, Part
from ltviz.reels.theory.bounds import Theorem2, Theorem3
from ltviz.reels.theory.budget import Budgets
from ltviz.reels.theory.constants import Constants
from ltviz.reels.theory.features import RegretBySize, SharedEllipse
from ltviz.reels.theory.models import TwoCascades, TwoRaces
from ltviz.reels.theory.smoothness import Smoothness
from ltviz.reels.theory.table1 import Table1
from ltviz.scenario.model import Scenario


def _counterexample(scenario: Scenario) -> str | None:
    return "Lesson's graph: triangle" if scenario.counterexample else None


LESSONS = Lessons(
    "Theory",
    "theory",
    "theory/notes",
    {
        "smoothness": Lesson(
            "Smoothness",
            "How much can wrong weights matter?",
            "figure1",
            (Part(Smoothness, "theory/smoothness", subject=_counterexample),),
            needs="theory",
        ),
        "constants": Lesson(
            "Constants",
            "What makes a graph hard to learn?",
            "figure1",
            (
                Part(Constants, "theory/constants", "On this graph"),
                Part(Table1, "theory/table1", "Table 1", subject=lambda _: "Lesson's graphs: 6 kinds"),
            ),
            needs="theory",
        ),
        "bounds": Lesson(
            "Bounds",
            "How much regret do the theorems allow?",
            "rivals",
            (Part(Theorem2, "theory/theorem2", "Theorem 2"), Part(Theorem3, "theory/theorem3", "Theorem 3")),
            needs="theory",
        ),
        "budget": Lesson(
            "Budget", "How long should OIM-ETC explore?", "rivals", (Part(Budgets, "theory/budget"),)
        ),
        "models": Lesson(
            "Two models",
            "What if every edge tosses a coin?",
            "figure1",
            (
                Part(TwoCascades, "theory/models", "One cascade"),
                Part(TwoRaces, "theory/learning", "Learning"),
            ),
            needs="theory",
        ),
        "features": Lesson(
            "Features",
            "Must regret grow with the graph?",
            "figure1",
            (
                Part(
                    SharedEllipse,
                    "theory/features",
                    beside=RegretBySize,
                    subject=lambda _: "Lesson's graphs: layered",
                ),
            ),
            needs="features",
        ),
    },
)
