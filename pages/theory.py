"""The paper's theorems, each as an experiment that a student can try to break."""

from ltviz.ui.old_lessons import bounds, budget, constants, models, smoothness
from ltviz.ui.old_lessons.course import teach

teach(
    "theory",
    smoothness=smoothness.LESSON,
    constants=constants.LESSON,
    bounds=bounds.LESSON,
    budget=budget.LESSON,
    models=models.LESSON,
)
