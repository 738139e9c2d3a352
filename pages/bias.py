"""Does the ellipse close on the truth? Our finding about Algorithm 1's update, laid out to be checked."""

from ltviz.reels.bias import LESSONS
from ltviz.reels.bias.cases import ByHand
from ltviz.reels.bias.coverage import TwoUpdates
from ltviz.reels.bias.soundness import Soundness
from ltviz.reels.bias.trap import Trap
from ltviz.ui import settings
from ltviz.ui.folding import folded
from ltviz.ui.lessons import teach
from ltviz.ui.pickers import inline_focus_picker, inline_seed_picker, seed_picker


def run_widgets() -> None:
    settings.radius_picker()
    folded("Settings", settings.constant_radius, settings.run_settings)


def coverage_widgets() -> None:
    inline_focus_picker("Node v")
    settings.radius_picker()
    folded("Settings", seed_picker, settings.constant_radius, settings.failure_chance, settings.run_settings)


def soundness_widgets() -> None:
    inline_seed_picker()
    inline_focus_picker("Node v")


teach(
    LESSONS,
    {ByHand: run_widgets, TwoUpdates: coverage_widgets, Trap: run_widgets, Soundness: soundness_widgets},
)
