"""Python that gives the numbers on screen again, through the public API. Names are written by `repr`."""

from collections.abc import Iterable, Mapping
from dataclasses import fields

from ltviz.graph.examples import example_name
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.custom import Custom
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.scenario.own_learners import OWN_LEARNERS

MOST_LISTED = 400
"""A graph with more nodes and edges than this is read from a file."""


def cascade_snippet(
    graph: Graph, seeds: Iterable[str], thresholds: Mapping[str, float], rng: int, focus: str
) -> str:
    return f"""{_opening(graph)}
thresholds = {dict(thresholds)!r}  # The others are drawn.
cascade = ltviz.diffuse(graph, {list(seeds)!r}, thresholds=thresholds, rng={rng})

for tau in range(cascade.last_step + 1):
    print("active at step", tau, sorted(cascade.active(tau)))

v = {focus!r}
tau1, tau2 = cascade.tau1(v), cascade.tau2(v)  # D + 1 stands for never.
print("threshold", cascade.threshold(v))
print("tau1", tau1, sorted(cascade.active_edges(v, tau1)))
print("tau2", tau2, sorted(cascade.active_edges(v, tau2 - 1)))
"""


def run_snippet(run: Run, rng: int, t: int, focus: str) -> str:
    """`run`, which was made with `rng`, after t rounds."""
    code = f"""{_opening(run._graph)}
learner = {_learner(run._learner)}
run = ltviz.Run(graph, learner, horizon={run.horizon:_}, rng={rng})
run.advance({t:_})
"""
    if t:
        code += '\nprint("seeds", run.seeds(run.round), "regret", run.regret[-1])\n'
    if isinstance(run._learner, LTLinUCB) and run._graph.in_neighbors(focus):
        code += f"""
v = {focus!r}
ellipsoid = run.confidence(v)
print("axes", graph.in_neighbors(v))
print("estimate", ellipsoid.center)
print("M", ellipsoid.matrix)
print("radius", ellipsoid.radius)
print("holds the truth", ellipsoid.contains(graph.in_weights(v)))
"""
    return code


def race_snippet(
    graph: Graph, learners: Mapping[str, Learner], horizon: int, eta: float, rngs: Iterable[int], t: int
) -> str:
    """`learners` go by their labels. Before the start, the race is run to its end."""
    entries = "".join(f"    {label!r}: {_learner(learner)},\n" for label, learner in learners.items())
    scaled = f", eta={eta!r}" if eta != 1 else ""
    reader = "from runpy import run_path\n\n" * any(isinstance(each, Custom) for each in learners.values())
    return f"""{reader}{_opening(graph)}
learners = {{
{entries}}}

for label, learner in learners.items():
    regrets = []
    for rng in {list(rngs)}:
        run = ltviz.Run(graph, learner, horizon={horizon:_}, rng=rng{scaled})
        run.advance({t or horizon:_})
        regrets.append(run.regret[-1])
    print(label, sum(regrets) / len(regrets))
"""


def _opening(graph: Graph) -> str:
    if name := example_name(graph):
        made = f"ltviz.example({name!r})"
    elif graph._shape.n + graph._shape.m > MOST_LISTED:
        made = 'ltviz.load_graph("graph.csv")  # The CSV from Download, on the Graph page.'
    else:
        edges = "".join(f"        {edge!r},\n" for edge in graph.edges)
        made = f"ltviz.Graph(\n    [\n{edges}    ],\n    nodes={list(graph.nodes)!r},\n)"
    if graph._saved_diameter:
        made += (
            f"\n# The saved scenario has D = {graph.diameter}, but this graph finds "
            f"{graph._found_diameter.value}. Numbers that depend on D will differ."
        )
    return f"import ltviz\n\ngraph = {made}"


def _learner(learner: Learner) -> str:
    """
    >>> _learner(LTLinUCB(2, radius="tight"))
    "ltviz.LTLinUCB(n_seeds=2, radius='tight')"
    """
    if isinstance(learner, Custom):
        name, own = next(entry for entry in OWN_LEARNERS.items() if entry[1].kind is learner.make)
        return f"ltviz.Custom(run_path({own.file!r})[{name!r}], n_seeds={learner.n_seeds})"
    settings = ((field, getattr(learner, field.name)) for field in fields(learner))
    changed = ", ".join(f"{field.name}={value!r}" for field, value in settings if value != field.default)
    return f"ltviz.{type(learner).__name__}({changed})"
