"""Home: the town of the story, as the learner sees it."""

from ltviz.draw.colours import ACTIVE
from ltviz.draw.frame import frame
from ltviz.draw.markup import aside, tag
from ltviz.draw.network import Paint, network_picture
from ltviz.graph.examples import load_example
from ltviz.reels.reel import Heading, Picture, Position, Reel

HEADING = Heading("Home", "Whom do you tell first?", "figure1")
WAY_IN = {
    "diffusion": ("1 · Watch it spread", "See who follows whom, one step at a time."),
    "ellipses": ("2 · Watch it learn", "See a learner's doubt about the weights shrink."),
    "regret": ("3 · Count the cost", "Race the paper's two learners, and see what learning costs."),
    "play": ("4 · Try it yourself", "Choose whom to tell first, or answer questions."),
    "graph": ("5 · Bring your own", "Draw, generate or load a graph, and do it all again."),
}

_CAPTION = (
    "The town of the paper's Figure 1. Yellow s has the bicycle, and each ? is a weight that you do not know."
)


class Home(Reel):
    def draw(self, position: Position) -> Picture:
        town = load_example(HEADING.example)
        fitted = frame(town.graph, tuple(range(len(town.graph.nodes))), 500, 350)
        seeds = town.graph._seed_ids(town.seeds).tolist()
        paint = Paint(
            dict.fromkeys(seeds, ACTIVE), ringed=seeds, edge_labels=dict.fromkeys(fitted.edges, "?")
        )
        description = "Eight people, one of them a seed, with unknown weights"
        drawing = network_picture(fitted, paint, description, clickable=False)
        return Picture(tag("div", drawing, aside(_CAPTION), data_part="town"))
