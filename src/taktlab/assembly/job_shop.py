"""Job shops in the format of the OR-Library."""

import re

from taktlab.assembly.dates import shown
from taktlab.assembly.model import Network, Operation
from taktlab.errors import InputError
from taktlab.numeric import parse, whole
from taktlab.tables.sources import File, numbered_lines
from taktlab.words import plural


def read_job_shop(path: File) -> Network:
    """A line with the numbers of jobs and machines, then per job a line of `machine time` pairs.

    Machines count from 0, or from 1 if the last is used and 0 is not. A title may stand above,
    and `#` starts a comment. Step k of job j is operation "Jj.k"; machine 0 is work center "M0".
    """
    file, text = numbered_lines(path)
    lines = _words(text)
    if not lines or len(lines[0][1]) != 2:
        where = f", line {lines[0][0]}" if lines else ""
        raise InputError(f"{file}{where}: expected the numbers of jobs and of machines.")
    (top, header), *rows = lines
    what = f"{file}, line {top}: the number of jobs or machines"
    jobs, count = (whole(parse(word, what), what, least=1) for word in header)
    operations, used = [], dict[int, int]()
    for job, (line, words) in enumerate(rows, 1):
        place = f"{file}, line {line}"
        if job > jobs:
            raise InputError(f"{place}: more follows the {plural(jobs, 'job')} of line {top}.")
        if len(words) != 2 * count:
            raise InputError(
                f"{place}: expected {plural(count, 'pair')} of a machine and a time, "
                f"but found {plural(len(words), 'value')}."
            )
        for step, (machine, time) in enumerate(zip(words[::2], words[1::2], strict=True), 1):
            number = whole(parse(machine, f"{place}: a machine"), f"{place}: a machine")
            used.setdefault(number, line)
            after = f"J{job}.{step + 1}" if step < count else None
            length = shown(parse(time, f"{place}: a time"))
            operations.append(
                Operation(f"J{job}.{step}", f"M{number}", length, after, part=f"J{job}")
            )
    if len(rows) < jobs:
        raise InputError(f"{file} has {plural(len(rows), 'job')}, but line {top} says {jobs}.")
    first = int(count in used and 0 not in used)
    if (last := max(used)) >= first + count:
        raise InputError(f"{file}, line {used[last]}: there is no machine {last}.")
    return Network(operations, {f"M{first + k}": 1 for k in range(count)})


def _words(text: list[tuple[int, str]]) -> list[tuple[int, list[str]]]:
    """The words of each line, from the first that holds only numbers. Rulers are passed over."""
    lines: list[tuple[int, list[str]]] = []
    for number, line in text:
        line = line.partition("#")[0]
        marks = r"\s;" if re.search(r"\d(\s+|;)\d", line) else r"\s;,"  # else 1,5 is two numbers
        words = [word for each in re.split(f"[{marks}]", line) if (word := each.strip('",'))]
        if any(map(str.isalnum, line)) and (
            lines or all(re.fullmatch(r"[-+.\d]+", w) for w in words)
        ):
            lines.append((number, words))
    return lines
