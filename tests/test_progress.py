"""Who sees a meter, what it says, and that it leaves nothing behind."""

import inspect
import io
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from jupyter_client.manager import KernelManager

from taktlab import assembly, delivery, leveling, meters, molding, orders, progress, studies
from taktlab.course.launcher import OwnKernel
from taktlab.limits import Limit


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Recorder:
    def __init__(self):
        self.states, self.closed, self._drawn = [], 0, threading.Semaphore(0)

    def show(self, text, share):
        self.states.append((text, share))
        self._drawn.release()

    def close(self):
        self.closed += 1

    def next_state(self):
        """The first that is wholly drawn after this call."""
        known = len(self.states)
        while len(self.states) < known + 2:
            assert self._drawn.acquire(timeout=60)
        return self.states[-1]


@pytest.fixture
def meter(monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setattr(progress, "TICK", 0.01)
    monkeypatch.setattr(progress, "meter_here", lambda: recorder)
    return (recorder := Recorder())


def test_a_search_shows_its_work_and_its_first_limit(meter):
    @progress.shows_progress
    def search():
        Limit(None, "rounds", 900)
        leveling.minimax(leveling.examples.furniture())  # an inner call has no meter of its own
        Limit(None, "max_states", 5).allows(1234)
        return meter.next_state()

    text, share = search()
    assert text.startswith("search: 1,234 states, ")
    assert text.endswith(" s of at most 900")
    assert (0 < share < 1, meter.closed) == (True, 1)


def test_a_study_counts_trials_and_not_their_searches(meter):
    def trial(seed):
        orders.select(orders.examples.wholesalers())
        text, share = meter.next_state()
        return {"count": text.partition(",")[0], "share": share}

    table = studies.run(trial, replications=2)
    assert table["count"].tolist() == ["Trials: 0 of 2", "Trials: 1 of 2"]
    assert table.share.tolist() == [0, 0.5]


def test_a_study_without_progress_and_a_worker_have_no_meter(meter):
    backlog = orders.examples.wholesalers()
    studies.run(lambda seed: {"v": orders.select(backlog).value}, replications=2, progress=False)
    with ThreadPoolExecutor() as pool:
        pool.submit(orders.select, backlog).result()
    assert (meter.states, meter.closed) == ([], 0)


def test_an_interrupt_removes_the_meter(meter):
    for attempt in (1, 2):
        with pytest.raises(KeyboardInterrupt), progress.task("search"):
            raise KeyboardInterrupt
        assert meter.closed == attempt


def test_nothing_shows_before_the_delay(meter, monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 3600)
    with progress.task("search"):
        threading.Event().wait(0.3)
    assert meter.states == []


def test_a_terminal_gets_a_line_that_is_wiped_and_a_file_gets_none(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    assert meters.meter_here() is None
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    meter = meters.meter_here()
    meter.show("select: 2 s", None)
    meter.show("select: 3 s of at most 30", 0.1)
    meter.close()
    *_, last, wiped, after = terminal.getvalue().split("\r")
    assert last.endswith("| select: 3 s of at most 30")
    assert (wiped, after) == (" " * len(last), "")


CELL = """
import ipywidgets, time
from taktlab import progress
progress.DELAY, progress.TICK = 0, 0.01

@progress.shows_progress
def slow(*_):
    meter = progress.current().meter
    while meter and not meter._shown:
        time.sleep(0.01)
    print("with a meter" if meter else "without")

button = ipywidgets.Button()
button.on_click(slow)
slow()
"""


def test_only_a_cell_that_a_person_runs_gets_a_meter():
    def outputs(request):
        found = []
        while not found or found[-1].get("execution_state") != "idle":
            message = client.get_iopub_msg(timeout=120)
            if message["parent_header"].get("msg_id") == request:
                found.append(message["content"])
        shown = [each["data"] for each in found if "transient" in each]
        return "".join(each.get("text", "") for each in found).strip(), shown

    manager = KernelManager(kernel_spec_manager=OwnKernel())
    manager.start_kernel()
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(120)
        printed, shown = outputs(client.execute(CELL, allow_stdin=True))
        assert (printed, shown[-1]) == ("with a meter", {"text/plain": ""})
        assert "</progress> slow: " in shown[0]["text/html"]
        assert outputs(client.execute("slow()", allow_stdin=False)) == ("without", [])  # as nbval

        button, _ = outputs(client.execute("print(button.model_id)"))
        data = {"method": "custom", "content": {"event": "click"}}
        client.shell_channel.send(
            click := client.session.msg("comm_msg", {"comm_id": button, "data": data})
        )
        assert outputs(click["msg_id"]) == ("without", [])
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.mark.parametrize("topic", [assembly, delivery, leveling, molding, orders])
def test_every_search_with_a_limit_shows_progress(topic):
    functions = filter(inspect.isfunction, map(vars(topic).get, topic.__all__))
    searches = [f for f in functions if "time_limit" in inspect.signature(f).parameters]
    plain = [f for f in searches if not f.__name__.endswith("_steps")]
    assert plain
    assert [f for f in plain if f.__code__ is not assembly.improve.__code__] == []
