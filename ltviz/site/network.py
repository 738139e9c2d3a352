"""Graph without its editor: the network to explore, beside its edges."""

from ltviz.draw import whole_network
from ltviz.draw.markup import aside, columns, table, tag, weight
from ltviz.draw.whole_network import WholeNetwork
from ltviz.graph.examples import load_example
from ltviz.reels.graph.canvas import surroundings
from ltviz.reels.graph.overview import facts
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import OWN, Scenario, Scene

_MOST_ROWS = 300
_NO_NODE = -1
_HINT = "Larger nodes have more out-edges. Point at one for its weights."


class Explorer(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.whole = scene.shows_whole(scene.graph_view)
        if self.whole:
            self.fixed = whole_network.fixed(self.graph)

    def draw(self, position: Position) -> Picture:
        graph, chosen, network = self.graph, str(self.scenario.chosen), WholeNetwork(self.graph, _NO_NODE)
        if self.whole:
            drawing = network.slot + aside(f"{_HINT} {whole_network.thinned(graph)}")
        else:
            drawing = surroundings(graph, self.scene.focus_id, clickable=False)
        rows = [(u, v, weight(w)) for u, v, w in graph.edges[:_MOST_ROWS]]
        beside = [
            facts(graph),
            None if chosen == OWN else tag("p", load_example(chosen).about),
            tag("div", table(["From", "To", "Weight"], rows), class_="scrolls", tabindex=0),
            aside(f"These are the first {_MOST_ROWS} edges.") if len(rows) < len(graph.edges) else None,
        ]
        return Picture(columns([740, 460], drawing, beside), embeds=[network] * self.whole)
