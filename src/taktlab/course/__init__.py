"""Running the course: exercises that check themselves, their grading, and the launcher."""

from taktlab.course.checking import check
from taktlab.course.exercise import Coding, Question, Wrong
from taktlab.course.sheets import load

__all__ = ["Coding", "Question", "Wrong", "check", "load"]
