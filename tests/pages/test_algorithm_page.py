from tests.pages.apps import open_page, played, rerun
from tests.reels.support import text_of


def test_the_switch_chooses_the_listing():
    app = open_page("algorithm")
    for learner, words in (
        ("unbiased", "Lines with a prime are ours"),
        ("etc", "for each pass"),
        ("paper", "draw"),
    ):
        app = rerun(app.segmented_control("learner").set_value(learner))
        assert words in text_of(played(app, "Algorithm").markup)
