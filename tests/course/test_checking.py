"""What `check` makes of code that misbehaves, and of answers in other spellings."""

import itertools
import os
import sys
import threading
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from driving import outputs
from taktlab import InputError, leveling
from taktlab.course import Coding, Question, Wrong, check, load
from taktlab.course.answers import Misshapen, conform
from taktlab.course.files import read_notebook, write_notebook
from taktlab.course.handouts import hand_out


class Total(Coding):
    shape, form = int, "a whole number"
    allowed = (leveling.match,)

    def draw(self, rng, size):
        return {"numbers": [rng.randint(1, 9) for _ in range(size)]}

    def solve(self, numbers):
        return sum(numbers)

    def mistakes(self, numbers):
        return {
            "You skip the third.": sum(numbers[:2] + numbers[3:]),
            "Two only.": sum(numbers[:2]),
        }


class Hasty(Total):
    seconds = 0.5


def spins(numbers):
    while len(numbers) > 2:
        pass
    return sum(numbers)


def spins_and_swallows(numbers):
    while True:
        try:
            print("again")
        except BaseException:
            continue


def divides(numbers):
    print("<b>got</b>", numbers)
    return sum(numbers) + 0 // (len(numbers) - 2)


def recurses(numbers):
    return recurses(numbers)


def unfinished(numbers):
    raise NotImplementedError


def blank(numbers):
    """Only a docstring."""


def forgets_to_return(numbers):
    sum(numbers)


LOCK = threading.Lock()


@pytest.mark.parametrize(
    ("exercise", "function", "words"),
    [
        (Hasty, spins, ["stopped after 0.5 s", "never ends", "in spins:"]),
        (Hasty, spins_and_swallows, ["stopped after 0.5 s"]),
        (Hasty, lambda _: sum(itertools.count()), ["stopped after 0.5 s"]),
        (Hasty, lambda _: (0 for _ in itertools.count()), ["stopped after 0.5 s"]),
        (Total, lambda _: [b"x" * 10**8 for _ in itertools.count()], ["1 GB of memory"]),
        (Total, divides, ["ZeroDivisionError", "in divides:  return sum", "<b>got</b> ["]),
        (Total, recurses, ["RecursionError"]),
        (Total, lambda _: sys.exit(), ["SystemExit"]),
        (Total, lambda _: os._exit(3), ["ended the Python process"]),
        (Total, lambda _: input(), ["EOFError"]),
        (Total, lambda: 1, ["TypeError", "0 positional arguments"]),
        (Total, lambda _: LOCK.locked(), ["cannot be copied"]),
        (Total, forgets_to_return, ["return statement missing"]),
        (Total, lambda _: "7", ["should be a whole number, but '7' is no number"]),
        (Total, 7, ["the function itself"]),
        (Total, lambda d: len(leveling.windows(leveling.Mix(d), 1)), ["library's windows"]),
    ],
)
def test_misbehaving_code_gets_a_message_and_the_next_check_works(exercise, function, words):
    verdict = check(exercise(), function)
    assert verdict.status == "wrong"
    assert [each for each in words if each not in repr(verdict)] == [], verdict
    assert "<b>got" not in verdict._repr_html_()
    assert check(Total(), lambda numbers: sum(numbers))


def test_the_failing_instance_is_the_smallest():
    verdict = check(Total(), lambda numbers: sum(numbers) + (len(numbers) > 3))
    (call,) = (line for line in repr(verdict).splitlines() if "numbers=" in line)
    assert call.count(",") == 3


def test_advice_needs_the_same_mistake_on_larger_instances():
    assert "Two only." in repr(check(Total(), lambda numbers: sum(numbers[:2])))
    assert "skip the third" in repr(check(Total(), lambda n: sum(n[:2] + n[3:])))
    verdict = repr(check(Total(), lambda n: sum(n[:2]) if len(n) < 4 else -1))
    assert "skip the third" not in verdict
    assert "Two only." not in verdict


def test_what_is_allowed_may_use_the_rest_and_arguments_may_be_changed():
    def total(numbers):
        mix = leveling.Mix(numbers)
        numbers.clear()
        return len(leveling.match(mix, 1).sequence)

    assert check(Total(), total)


@pytest.mark.parametrize("answer", [..., None, blank, unfinished, lambda _: ...])
def test_not_attempted_earns_nothing(answer):
    assert check(Total(), answer).status == "not attempted"
    with pytest.raises(AssertionError, match="Not attempted"):
        check(Total(), answer, graded=True)


def test_grading_catches_a_table_of_the_known_instances():
    known = {tuple(each["numbers"]): sum(each["numbers"]) for each in Total().instances()}
    assert check(Total(), lambda numbers: known.get(tuple(numbers), 0))
    with pytest.raises(AssertionError, match="smallest instance"):
        check(Total(), lambda numbers: known.get(tuple(numbers), 0), graded=True)


def test_a_failure_shows_its_picture_with_alt_text():
    class Level(Question):
        shape = str

        def judge(self, answer):
            raise Wrong("A is $ahead$.", leveling.score(leveling.Mix({"A": 2, "B": 1}), answer))

    (words, _), (picture, metadata) = outputs(check(Level(), "AAB"))
    assert "A is $ahead$." in words["text/html"]
    assert "<img" not in words["text/html"]
    assert metadata["image/png"]["alt"] in picture["text/plain"]
    assert "unknown product 'C'" in repr(check(Level(), "AAC"))


@pytest.mark.parametrize(
    ("value", "shape", "meant"),
    [
        (np.array([[1.0, 2.0]]), list[tuple[int, int]], [(1, 2)]),
        (0.65, Fraction, Fraction(13, 20)),
        (9 / 13, Fraction, Fraction(9, 13)),
        (Decimal("0.5"), float, 0.5),
        (range(2), list[int] | None, [0, 1]),
        (pd.Series({"a": 1}), dict[str, float], {"a": 1.0}),
        (["b", "a"], set[str], {"a", "b"}),
        (np.True_, bool, True),
    ],
)
def test_other_spellings_are_taken_as_meant(value, shape, meant):
    assert conform(value, shape) == meant
    assert type(conform(value, shape)) is type(meant)


@pytest.mark.parametrize(
    ("value", "shape"),
    [
        (1.5, int),
        (True, int),
        (float("nan"), float),
        pytest.param(10**5000, float, id="huge"),
        ({1, 2}, list[int]),
        ("ab", list[str]),
        ((1, 2, 3), tuple[int, int]),
        (range(10**9), list[int]),
    ],
)
def test_what_does_not_fit_is_refused(value, shape):
    with pytest.raises(Misshapen):
        conform(value, shape)


def test_slips_in_the_call_are_named():
    with pytest.raises(AttributeError, match="did you mean 'window'"):
        _ = load(6).windows
    with pytest.raises(InputError, match="exercises for chapters"):
        load(99)
    with pytest.raises(InputError, match="exercise and then your answer"):
        check(3, load(6).window)


def test_a_notebook_that_holds_work_is_never_replaced(tmp_path, request):
    fresh = read_notebook(request.config.rootpath / "exercises/06_bisection.ipynb")
    path = tmp_path / "mine.ipynb"
    assert hand_out(fresh, path)
    assert hand_out(fresh, path)
    worked = read_notebook(path)
    worked.cells[1].source += "\nx = 1"
    write_notebook(worked, path)
    assert not hand_out(fresh, path)
    assert read_notebook(path) == worked
    path.write_text("damaged, but perhaps it can be mended")
    assert not hand_out(fresh, path)
