"""Oracle: why optimism is hard here. Appendix B in four lessons."""

from ltviz.reels.lesson import Lesson, Lessons, Part
from ltviz.reels.oracle.contest import Contest
from ltviz.reels.oracle.corner import Corner
from ltviz.reels.oracle.counterexample import Counterexample
from ltviz.reels.oracle.dag import LayerByLayer, PickByPick

LESSONS = Lessons(
    "Oracle",
    "optimism",
    "oracle/notes",
    {
        "corner": Lesson(
            "Figure 2",
            "Why is optimism hard here?",
            "triangle",
            (Part(Corner, "oracle/corner", subject=lambda _: "Lesson's graph: 2 edges"),),
        ),
        "dag": Lesson(
            "On a DAG",
            "When is optimism easy?",
            "figure1",
            (
                Part(LayerByLayer, "oracle/layers", "Algorithm 5"),
                Part(PickByPick, "oracle/greedy", "Algorithm 4"),
            ),
        ),
        "counterexample": Lesson(
            "Counterexample",
            "Why not just be greedy?",
            "triangle",
            (Part(Counterexample, "oracle/counterexample", subject=lambda _: "Lesson's graph: 3 edges"),),
        ),
        "contest": Lesson(
            "Side by side",
            "Which oracle, at what price?",
            "triangle",
            (Part(Contest, "oracle/contest"),),
            needs="oracles",
        ),
    },
)
