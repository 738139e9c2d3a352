"""Graph: who can influence whom. The editor's canvas is no reel, since every gesture changes the graph."""

from ltviz.draw import whole_network
from ltviz.draw.markup import aside, joined, tag
from ltviz.draw.whole_network import WholeNetwork
from ltviz.reels.graph.workbench import EXAMPLE
from ltviz.reels.reel import Heading, Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene

HEADING = Heading("Graph", "Who can influence whom, and how strongly?", EXAMPLE)

_HINT = "Larger nodes have more out-edges. Point at one for its weights, and click it to list its edges."


class GraphView(Reel):
    """The whole network. While the canvas is on show instead, this only offers it as a web page."""

    def __init__(self, scenario: Scenario, scene: Scene, *, whole: bool) -> None:
        super().__init__(scenario, scene)
        self.whole = whole
        if whole:
            self.fixed = whole_network.fixed(self.graph)

    def draw(self, position: Position) -> Picture:
        network = WholeNetwork(self.graph, self.scene.focus_id)
        if not self.whole:
            return Picture(tag("span"), exports=network.exports)
        return Picture(
            joined([network.slot, aside(whole_network.thinned(self.graph) or _HINT)]), embeds=[network]
        )
