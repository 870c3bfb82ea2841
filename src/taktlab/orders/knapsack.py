"""Multidimensional knapsack problems in the two formats of the OR-Library."""

import re
from collections import deque
from typing import NamedTuple

from taktlab.errors import InputError
from taktlab.numeric import Exact, parse, plain, whole
from taktlab.orders.model import Backlog
from taktlab.tables.sources import File, numbered_lines


class Knapsack(NamedTuple):
    """A problem, and the optimum that its file states; None where the file has a 0."""

    name: str
    backlog: Backlog
    optimum: float | None


def read_knapsack(path: File) -> list[Knapsack]:
    """Every problem of a file like mknap1.txt or mknap2.txt.

    mknap1: a count, then per problem `orders products optimum`, the values, a row per product, and
    the stock. Its problems are named "1", "2" and so on, and a lone one needs no count.
    mknap2: after any prose, per `problem NAME`: `products orders`, the values, the stock, a row per
    product, and the optimum.
    """
    file, lines = numbered_lines(path)
    sections = [("", _Numbers(file))]
    for number, line in lines:
        if title := re.fullmatch(r"\s*problem\s+(\S+)\s*", line, re.IGNORECASE):
            sections.append((title[1], _Numbers(f"{file}, problem {title[1]}")))
        else:
            sections[-1][1].add(number, line)
    if len(sections) > 1:
        return [_second_format(name, numbers) for name, numbers in sections[1:]]
    numbers = sections[0][1]
    count = 1 if numbers.first_line() == 3 else numbers.count("problems")
    problems = [_first_format(str(k), numbers) for k in range(1, count + 1)]
    numbers.end()
    return problems


class _Numbers:
    """The numbers of a file in order, however they are spread over its lines."""

    def __init__(self, place: str) -> None:
        self._place, self._words = place, deque[tuple[int, str]]()

    def add(self, number: int, line: str) -> None:
        """Comments, rulers and any title above the first number are passed over."""
        words = re.split("#|//", line)[0].split()
        begun = self._words or all(re.fullmatch(r"[-+.\d]+", word) for word in words)
        if begun and any(map(str.isalnum, "".join(words))):
            self._words.extend((number, word) for word in words)

    def first_line(self) -> int:
        return sum(line == self._words[0][0] for line, _ in self._words)

    def take(self, count: int, what: str) -> list[Exact]:
        if count > len(self._words):
            raise InputError(f"{self._place} ends in the middle of {what}.")
        taken = (self._words.popleft() for _ in range(count))
        return [parse(word, f"{self._place}, line {line}: each of {what}") for line, word in taken]

    def count(self, things: str) -> int:
        what = f"the number of {things}"
        return whole(self.take(1, what)[0], f"{self._place}: {what}", least=1)

    def end(self) -> None:
        if self._words:
            line, word = self._words[0]
            raise InputError(f"{self._place}, line {line}: {word!r} follows the problem's end.")


def _first_format(name: str, numbers: _Numbers) -> Knapsack:
    orders, products = numbers.count("orders"), numbers.count("products")
    (optimum,), values = numbers.take(1, "the sizes"), numbers.take(orders, "the values")
    rows = [numbers.take(orders, "the demands") for _ in range(products)]
    backlog = Backlog(zip(*rows, strict=True), numbers.take(products, "the stock"), values)
    return Knapsack(name, backlog, plain(optimum) or None)


def _second_format(name: str, numbers: _Numbers) -> Knapsack:
    products, orders = numbers.count("products"), numbers.count("orders")
    values, stock = numbers.take(orders, "the values"), numbers.take(products, "the stock")
    rows = [numbers.take(orders, "the demands") for _ in range(products)]
    (optimum,) = numbers.take(1, "the optimum")
    numbers.end()
    return Knapsack(name, Backlog(zip(*rows, strict=True), stock, values), plain(optimum) or None)
