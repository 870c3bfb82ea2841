import asyncio
import base64
import threading
import tracemalloc
from itertools import count

import pytest

from driving import click, control, current_line, enter, page, picture, watch
from instances import large_network
from taktlab import InputError, assembly, orders
from taktlab.assembly.iterations import Progress
from taktlab.steps import table
from taktlab.views import play, reel, screen
from taktlab.views import player as module
from taktlab.views.assembly.letsa import LetsaScene
from taktlab.views.scene import PlainScene


def paper_steps():
    return assembly.letsa_steps(assembly.examples.paper())


def counted(steps, taken):
    for step in steps:
        taken.append(step)
        yield step


async def until(condition):
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.005)


def test_buttons_and_slider():
    player = play(paper_steps())
    visited = []
    for name in ("Back", "Forward", "Forward", "Back", "Last", "Forward", "First"):
        click(player, name)
        visited.append((player.index, control(player, "Step").value))
    assert visited == [(i, i) for i in (0, 1, 2, 1, 25, 25, 0)]
    first = picture(player)
    enter(player, "Step", 11)
    assert (
        player.caption
        == "A.10 would end at 12, but C.10 holds WC1 from 11, so it runs from 6 to 11."
    )
    assert current_line(player).startswith("4.5")
    assert picture(player)[0] != first[0]
    player.index = 0
    assert picture(player) == first


def test_index_length_table_and_result():
    player = play(paper_steps(), index=-2)
    assert (len(player), player.index, player.result.makespan) == (26, 24, 14)
    assert player.to_frame().equals(table(paper_steps()))
    for index in (26, -27):
        with pytest.raises(IndexError, match="steps are 0 to 25"):
            player.index = index
    assert player.index == 24


@pytest.mark.parametrize(
    "steps",
    [
        lambda: orders.enumeration_steps(orders.examples.random_backlog(22, 12, seed=1)),
        lambda: assembly.letsa_steps(large_network(25_000)),
    ],
    ids=["enumeration", "letsa"],
)
def test_a_run_of_100_000_steps_opens_and_shows_without_being_solved(steps):
    taken = []
    player = play(counted(steps(), taken))
    assert player
    assert "image/png" in player._repr_mimebundle_()
    click(player, "Forward")
    assert len(taken) < 200
    assert control(player, "Step").max < 200
    assert len(player) > 100_000
    assert control(player, "Step").max == len(taken) - 1
    watch(player, [50_001, -1])


def test_play_runs_to_the_end_pauses_and_starts_again(monkeypatch):
    monkeypatch.setattr(module, "PACE", 0.01)

    async def session():
        player = play(range(6))
        click(player, "Play", "Pause")
        await asyncio.sleep(0.1)
        assert player.index == 1
        click(player, "Play")
        await until(lambda: player.index == 5)
        click(player, "Play")
        assert player.index == 0
        click(player, "Forward")  # any other control pauses
        await asyncio.sleep(0.1)
        assert (player.index, control(player, "Play").icon) == (1, "play")

    asyncio.run(session())


def test_in_a_kernel_the_slider_grows_and_an_endless_chase_can_be_stopped():
    async def session():
        player = play(count())
        slider = control(player, "Step")
        await until(lambda: slider.max > 1000)
        click(player, "Last")
        reached = slider.max
        await until(lambda: slider.max > reached)
        assert "spin" in control(player, "Last").icon
        click(player, "Forward")
        assert control(player, "Last").icon == "fast-forward"
        reached = slider.max
        await asyncio.sleep(0.1)
        assert (player.index, slider.max) == (1, reached)

    asyncio.run(session())


@pytest.fixture
def drawn(monkeypatch):
    """The steps that plain scenes draw, in order."""
    indices = []
    monkeypatch.setattr(PlainScene, "draw", lambda _, figure, index: indices.append(index))
    return indices


def test_one_frame_is_drawn_ahead_and_only_once_the_student_rests(drawn):
    async def session():
        player = play(range(50))
        for index in (10, 20, 30):
            enter(player, "Step", index)
        assert page(player).count("base64") == 1  # no backdrop travels with a frame
        await until(lambda: 31 in drawn)
        assert drawn == [0, 10, 20, 30, 31]
        assert page(player).count(base64.b64encode(picture(player)[0]).decode()) == 2
        click(player, "Forward", "Back")
        await until(lambda: 29 in drawn)
        assert drawn == [0, 10, 20, 30, 31, 29]

    asyncio.run(session())


def test_only_the_latest_frames_are_kept(drawn, monkeypatch):
    monkeypatch.setattr(reel, "CACHED", 3)
    player = play(range(9))
    for index in (1, 2, 0, 3, 1):
        player.index = index
    assert drawn == [0, 1, 2, 3, 1]


def test_letsa_reads_each_record_once_going_forward(monkeypatch):
    applied, apply = [], Progress.apply
    monkeypatch.setattr(Progress, "apply", lambda *both: (applied.append(both[1]), apply(*both)))
    player = play(paper_steps())
    seen = watch(player, [0, 3, 4, 11])
    assert len(applied) == 12
    assert watch(player, [4, 3]) == [seen[2], seen[1]]


def test_a_long_len_counts_its_steps_in_a_bar(monkeypatch):
    shown = []
    monkeypatch.setattr(module, "with_progress", lambda steps, total: counted(steps, shown))
    assert len(play(range(500))) == 500
    assert shown == []
    monkeypatch.setattr(module, "PATIENCE", 0)
    assert len(play(range(500))) == 500
    assert shown == list(range(101, 500))


def test_a_slow_step_is_announced_while_it_lasts(monkeypatch):
    announced = threading.Event()

    def slow():
        yield from range(102)
        yield announced.wait(60)

    player = play(slow())
    box = player._screen.box
    box.observe(lambda _: announced.set(), "_dom_classes")
    monkeypatch.setattr(screen, "PATIENCE", 0)
    click(player, "Last")
    assert player.caption == "True"
    assert "taktlab-working" not in box._dom_classes


def test_a_drawing_error_shows_and_the_player_goes_on(monkeypatch):
    player = play(paper_steps())
    with monkeypatch.context() as patch:
        patch.setattr(LetsaScene, "draw", lambda *_: 1 / 0)
        click(player, "Forward")
    assert "ZeroDivisionError" in player.message
    assert player.message in page(player)
    click(player, "Forward")
    assert (player.index, player.message) == (2, "")


def test_a_run_that_breaks_off_keeps_its_steps_and_has_no_result():
    def broken():
        yield from list(paper_steps())[:6]
        raise KeyError("<oops>")

    player = play(broken())
    click(player, "Last", "Back")
    assert player.index == 4
    assert player.message == "The run ends at step 5. KeyError: '<oops>'"
    assert "<oops>" not in page(player)
    with pytest.raises(RuntimeError, match="broke off"):
        _ = player.result


def test_an_interrupted_run_does_not_pass_for_finished():
    def interrupted():
        yield from range(500)
        raise KeyboardInterrupt

    player = play(interrupted())
    with pytest.raises(KeyboardInterrupt):
        len(player)
    click(player, "Last")
    assert player.message == "The run ends at step 499. KeyboardInterrupt"


def test_records_of_any_kind_are_shown_as_text():
    assert watch(play(iter(["$a$ <b>", (1, 2)]))) == ["$a$ <b>", "(1, 2)"]


def test_what_is_not_a_run():
    steps = paper_steps()
    list(steps)
    with pytest.raises(InputError, match="only once"):
        play(steps)
    with pytest.raises(InputError, match="Expected steps"):
        play(assembly.letsa_steps)
    with pytest.raises(InputError, match=r"got a Schedule.*letsa_steps"):
        play(assembly.letsa(assembly.examples.paper()))


def test_the_still_shows_a_telling_step_and_leaves_the_player_where_it_was():
    player = play(assembly.letsa_steps(assembly.examples.pump()))
    bundle = player._repr_mimebundle_()
    assert set(bundle) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert "fills a gap" in bundle["text/plain"]
    assert player.index == 0


def test_a_cell_that_shows_many_frames_keeps_only_the_last():
    async def session():  # timers wait for as long as the cell runs
        shown, frame = screen.Screen(), "A" * 100_000
        tracemalloc.start()
        for _ in range(100):
            shown.show(frame, "A frame")
        held, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return held

    assert asyncio.run(session()) < 1_000_000
