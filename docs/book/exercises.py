"""Exercises and their solutions, for someone who reads them and cannot run them."""

import re

from nbformat import NotebookNode

QUESTION = re.compile(r"sheet\.\w+")  # a cell that prints the numbers to trace by hand
FOR_THE_GRADER = re.compile(
    r"^ *### BEGIN HIDDEN TESTS.*?### END HIDDEN TESTS\n?|^ *### (BEGIN|END) SOLUTION\n?",
    re.DOTALL | re.MULTILINE,
)


def show_questions(handout: NotebookNode, solutions: NotebookNode) -> None:
    """A handout has no outputs. It gets those that state a question, and none that answers one."""
    asked = {cell.source: cell for cell in solutions.cells if QUESTION.fullmatch(cell.source)}
    for cell in handout.cells:
        if cell.cell_type == "code" and cell.source in asked:
            cell.outputs = asked[cell.source].outputs


def tidy_solutions(solutions: NotebookNode) -> None:
    """Give them a title of their own, and leave out nbgrader's marks."""
    first = solutions.cells[0]
    first.source = re.sub(r"^# Exercises", "# Solutions", first.source)
    for cell in solutions.cells:
        cell.source = FOR_THE_GRADER.sub("", cell.source).rstrip()
