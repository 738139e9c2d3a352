"""Does the ellipse close on the truth? Our finding about Algorithm 1's update, laid out to be checked."""

from ltviz.ui.old_lessons import cases, coverage, soundness, trap
from ltviz.ui.old_lessons.course import teach

teach("bias", cases=cases.LESSON, coverage=coverage.LESSON, trap=trap.LESSON, soundness=soundness.LESSON)
