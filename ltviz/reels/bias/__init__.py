"""Bias: our finding about Algorithm 1's update, laid out to be checked."""

from ltviz.reels.bias.cases import ByHand
from ltviz.reels.bias.coverage import ManyRuns, TwoUpdates
from ltviz.reels.bias.soundness import Soundness
from ltviz.reels.bias.trap import Trap
from ltviz.reels.lesson import Lesson, Lessons, Part

LESSONS = Lessons(
    "Bias",
    "bias",
    "bias/notes",
    {
        "cases": Lesson(
            "By hand",
            "Does the ellipse close on the truth?",
            "triangle",
            (Part(ByHand, "bias/cases", subject=lambda _: "Lesson's graph: triangle"),),
        ),
        "coverage": Lesson(
            "Two updates",
            "How often does the ellipse keep the truth?",
            "triangle",
            (Part(TwoUpdates, "bias/coverage", beside=ManyRuns),),
        ),
        "trap": Lesson("The trap", "Can the bias make regret linear?", "trap", (Part(Trap, "bias/trap"),)),
        "soundness": Lesson(
            "Where",
            "When is the printed update sound?",
            "figure1",
            (Part(Soundness, "bias/soundness"),),
            needs="theory",
        ),
    },
)
