"""`check`: is this answer right, and if not, what went wrong?"""

import dis
from collections.abc import Callable, Sequence
from typing import Any, Literal

from taktlab.course.answers import Misshapen, conform, written
from taktlab.course.exercise import Coding, Exercise, Given, Question, Wrong
from taktlab.course.note import Code, Note
from taktlab.course.sandbox import Failure, Sandbox
from taktlab.errors import InputError
from taktlab.words import plural

Status = Literal["right", "wrong", "not attempted"]

_LOOKS = {
    "right": ("✓ Right.", "#009e73"),
    "wrong": ("✗ Not yet.", "#d55e00"),
    "not attempted": ("○ Not attempted.", "#999"),
}
_IDLE = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE"}


class Verdict(Note):
    """The outcome of a check. It is true only if its `status` is "right"."""

    def __init__(self, status: Status, *paragraphs: str, picture: object = None) -> None:
        heading, colour = _LOOKS[status]
        super().__init__(heading, paragraphs, picture, colour)
        self.status = status

    def __bool__(self) -> bool:
        return self.status == "right"


def check(exercise: Exercise, answer: Any, *, graded: bool = False) -> Verdict:
    """Check a value or a function. Any right answer passes, and a wrong one is explained.

    `graded` is for hidden tests: it tries further instances, and raises unless the answer is right.
    """
    if not isinstance(exercise, Question | Coding):
        raise InputError("Give the exercise and then your answer: check(sheet.trace, answer).")
    if answer is ... or answer is None:
        verdict = Verdict("not attempted", f"Put {_wanted(exercise)} in place of the three dots.")
    elif isinstance(exercise, Coding):
        verdict = _check_function(exercise, answer, graded)
    else:
        verdict = _check_value(exercise, answer)
    if graded and not verdict:
        raise AssertionError(repr(verdict))
    return verdict


def _check_value(question: Question, answer: Any) -> Verdict:
    if wrong := _fault(question, answer, question.given):
        advice = _advice(question, answer, question.given)
        return Verdict("wrong", str(wrong), *advice, picture=wrong.picture)
    return Verdict("right")


def _check_function(exercise: Coding, function: Any, graded: bool) -> Verdict:
    if not callable(function):
        return Verdict("wrong", "Give the function itself, without brackets or arguments.")
    if _is_blank(function):
        return Verdict("not attempted", f"The function should return {exercise.form}.")
    instances = exercise.instances(graded)
    with Sandbox(function, exercise.seconds, exercise.allowed) as sandbox:
        for position, given in enumerate(instances):
            arguments = ", ".join(f"{name}={written(value)}" for name, value in given.items())
            call = f"{getattr(function, '__name__', 'function')}({arguments})"
            try:
                answer = sandbox.call(*given.values())
            except Failure as failure:
                if failure.unfinished:
                    return Verdict("not attempted", "The function raises NotImplementedError.")
                return Verdict(
                    "wrong", Code(call), str(failure), Code(failure.place), _said(sandbox)
                )
            if wrong := _fault(exercise, answer, given):
                right = written(exercise.solve(**given))
                report = Code(f"{call}\nreturned:  {written(answer)}\nexpected:  {right}")
                printed, later = _said(sandbox), instances[position + 1 :]
                advice = _confirmed(_advice(exercise, answer, given), exercise, sandbox, later)
                lead = "This is the smallest instance that goes wrong."
                return Verdict(
                    "wrong", lead, report, str(wrong), *advice, printed, picture=wrong.picture
                )
    return Verdict("right", f"It passes on {plural(len(instances), 'instance')}.")


def _fault(exercise: Exercise, answer: Any, given: Given) -> Wrong | None:
    try:
        exercise.judge(conform(answer, exercise.shape), **given)
    except Misshapen as error:
        if answer is None:
            return Wrong(f"The answer should be {exercise.form}. Is a return statement missing?")
        return Wrong(f"The answer should be {exercise.form}, but {error}.")
    except InputError as error:  # the answer is an instance, and the library refuses it
        return Wrong(str(error))
    except Wrong as wrong:
        return wrong
    return None


def _advice(exercise: Exercise, answer: Any, given: Given) -> list[str]:
    try:
        return exercise._suspects(conform(answer, exercise.shape), given)
    except Misshapen:
        return []


def _confirmed(
    suspects: list[str], exercise: Coding, sandbox: Sandbox, later: Sequence[Given]
) -> list[str]:
    """The mistake that also explains the answers to larger instances, if there is one."""
    sample = later[:: max(len(later) // 40, 1)]
    for tried, given in enumerate([*sample, *later]):
        if len(suspects) < (1 if tried < len(sample) else 2):  # go on only to tell two apart
            break
        try:
            answer = sandbox.call(*given.values())
        except Failure:
            break
        if _fault(exercise, answer, given):  # a right answer may just break a tie differently
            suspects = [each for each in suspects if each in _advice(exercise, answer, given)]
    return suspects[:1]


def _is_blank(function: Callable[..., Any]) -> bool:
    """Is the function's body no more than a docstring, `pass` or three dots?"""
    if not hasattr(function, "__code__"):
        return False
    steps = list(dis.get_instructions(function))
    return all(step.opname in _IDLE and step.argval in (None, ...) for step in steps[1:])


def _said(sandbox: Sandbox) -> Code:
    return Code(f"It printed:\n{sandbox.printed}" if sandbox.printed else "")


def _wanted(exercise: Exercise) -> str:
    return "your function" if isinstance(exercise, Coding) else exercise.form
