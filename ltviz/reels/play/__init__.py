"""What the Play page shows."""

from ltviz.reels.reel import Heading

HEADINGS = {
    "game": Heading("Play", "Can you find the best seeds, and at what cost?", "rivals"),
    "questions": Heading("Play", "Can you read a cascade as the learner does?", "figure1"),
}
