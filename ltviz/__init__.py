"""Online influence maximization under the linear threshold model (Li et al., NeurIPS 2020).

The names in `__all__`, and those in `ltviz.theory.__all__`, are the public API. Every other module,
and every name that starts with an underscore, is private and may change.
"""

from ltviz import theory
from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.diffusion.cascade import Cascade, diffuse
from ltviz.diffusion.spread import Spread, spread
from ltviz.errors import InputError
from ltviz.graph.convert import from_networkx
from ltviz.graph.examples import example
from ltviz.graph.formats import load_graph
from ltviz.graph.generators import generate
from ltviz.graph.model import Graph
from ltviz.learners.campaign import Campaign
from ltviz.learners.custom import Custom
from ltviz.learners.etc import OIMETC
from ltviz.learners.feature_linucb import FeatureLTLinUCB
from ltviz.learners.highest_degree import HighestDegree
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.random_seeds import RandomSeeds
from ltviz.learners.run import Run
from ltviz.learners.study import compare
from ltviz.learners.thompson import ThompsonSampling
from ltviz.oracles.offline import best_seeds
from ltviz.oracles.pair import optimistic_spread, pair_oracle

__all__ = [
    "OIMETC",
    "Campaign",
    "Cascade",
    "Custom",
    "Ellipsoid",
    "FeatureLTLinUCB",
    "Graph",
    "HighestDegree",
    "InputError",
    "LTLinUCB",
    "RandomSeeds",
    "Run",
    "Spread",
    "ThompsonSampling",
    "best_seeds",
    "compare",
    "diffuse",
    "example",
    "from_networkx",
    "generate",
    "load_graph",
    "optimistic_spread",
    "pair_oracle",
    "spread",
    "theory",
]
