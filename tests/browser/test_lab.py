"""The course as a student meets it: the `taktlab` command, and a real browser."""

import sys
from urllib.error import HTTPError

import pytest
from playwright.sync_api import expect

from lab import caption, menu, press, run_all, wait_until_idle

# Notes every animation frame in which the picture is missing or something has moved.
WATCH = """player => {
  window.faults = [];
  const boxes = () => JSON.stringify([player, ...player.querySelectorAll('button, img')]
    .map(e => [e.offsetLeft, e.offsetTop, e.offsetWidth, e.offsetHeight]));
  const start = boxes();
  (function look() {
    if (!player.querySelector('img')?.naturalWidth) faults.push('blank');
    if (boxes() !== start) faults.push('moved');
    requestAnimationFrame(look);
  })();
}"""


def test_the_server_is_on_loopback_and_wants_its_token(server):
    assert server.info["hostname"] == "localhost"
    with pytest.raises(HTTPError, match="403"):
        server.api("contents", token=False)
    assert server.api("kernelspecs")["kernelspecs"]["python3"]["spec"]["argv"][0] == sys.executable


def test_chapter_00_opens_and_moves(page, server):
    page.goto(f"{server.info['url']}?token={server.info['token']}")
    expect(page.get_by_role("heading", name="00 · Start here")).to_be_visible()
    wait_until_idle(page)
    cell = page.locator(".jp-CodeCell").first
    expect(cell.locator(".jp-RenderedImage img")).to_be_visible()  # the stored still
    cell.locator(".cm-content").click()
    page.keyboard.press("Shift+Enter")
    player = cell.locator(".taktlab-player")
    expect(caption(player)).to_contain_text("Work back from the due date")
    expect(cell.locator(".jp-RenderedImage")).to_have_count(1)
    expect(cell.locator(".jp-RenderedImage")).to_be_hidden()

    image = player.locator("img")
    first = image.get_attribute("src")
    player.evaluate(WATCH)
    press(player, "Forward")
    expect(caption(player)).to_contain_text("Only test is feasible")
    expect(image).to_have_attribute("alt", caption(player).inner_text())
    assert image.get_attribute("src") != first
    press(player, "Back")
    expect(caption(player)).to_contain_text("Work back from the due date")
    expect(image).to_have_attribute("src", first)

    count = player.locator(".taktlab-count")
    keys = [("Tab Tab Space", 1), ("Enter", 2), ("Tab Tab ArrowRight", 3), ("End", 41), ("Home", 0)]
    for presses, index in keys:
        for key in presses.split():
            page.keyboard.press(key)
        expect(count).to_have_text(f"{index} of 41")
    press(player, "Play")
    expect(count).to_have_text("3 of 41")
    press(player, "Pause")
    assert page.evaluate("faults") == []


@pytest.mark.parametrize(
    ("notebook", "endings"),
    [
        ("02_letsa", ["makespan of 14", "makespan of 15"]),
        ("06_bisection", ["13/20 is met", "8/13 cannot", "9/13", "193/250"]),
        ("08_dp_stages", ["8/5", "21.396", "4560489/274574"]),
    ],
)
def test_a_chapters_players_step(page, server, notebook, endings):
    server.open(page, f"{notebook}.ipynb")
    players = run_all(page).filter(has=page.get_by_role("button", name="Last"))
    expect(players).to_have_count(len(endings))
    for player, ending in zip(players.all(), endings, strict=True):
        press(player, "Last")
        expect(caption(player)).to_contain_text(ending)
        expect(player.locator("img")).to_have_attribute("alt", caption(player).inner_text())
        last, words = player.locator("img").get_attribute("src"), caption(player).inner_text()
        press(player, "Back")
        expect(caption(player)).not_to_have_text(words)
        expect(player.locator("img")).not_to_have_attribute("src", last)
        press(player, "Forward")
        expect(player.locator("img")).to_have_attribute("src", last)
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)
    expect(page.locator(".jp-OutputArea img:visible:not([alt])")).to_have_count(0)


def test_controls_solve_again_and_a_saved_notebook_keeps_its_picture(page, server):
    code = """from taktlab import assembly, views
views.explore(assembly.letsa_steps, assembly.examples.pump(), index=-1)"""
    server.open_new(page, "mine.ipynb", code)
    player = run_all(page).first
    time = player.get_by_label("Time")
    player.get_by_label("Operation", exact=True).select_option(label="motor")
    expect(time).to_have_value("6")
    time.fill("soon")
    time.press("Enter")
    expect(player.get_by_role("alert")).to_contain_text("must be a number")
    time.fill("5")
    time.press("Enter")
    expect(caption(player)).to_contain_text("makespan of 20")
    expect(player.get_by_role("alert")).to_have_count(0)

    with page.expect_response(lambda r: r.request.method == "PUT" and "contents" in r.url):
        menu(page, "File", "Save Notebook")
    server.stop_kernels()
    server.open(page, "mine.ipynb")
    expect(page.locator(".jp-RenderedImage img")).to_be_visible()
    expect(page.locator(".taktlab-player")).to_have_count(0)


def test_a_drag_leaves_no_backlog_and_slow_work_is_announced(page, server):
    code = """import time
from taktlab import leveling, views
def slow(n=1):
    time.sleep(1.5 * (n > 1))
    calls.append(n)
    return leveling.minimax(leveling.Mix([n, 1]))
calls = []
views.tinker(slow, n=range(1, 41))"""
    server.open_new(page, "drag.ipynb", code, "print('calls:', len(calls), calls[-1])")
    bench = run_all(page).first
    track = bench.locator(".noUi-base").bounding_box()
    bench.locator(".noUi-handle").hover()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 9, track["y"], steps=40)
    page.mouse.up()
    expect(bench.locator(".taktlab-working")).to_be_attached()
    expect(caption(bench)).to_contain_text("/41")
    expect(bench.locator(".taktlab-working")).to_have_count(0)
    cell = page.locator(".jp-CodeCell").last
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-RenderedText")).to_contain_text(" 40")
    assert int(cell.locator(".jp-RenderedText").inner_text().split()[1]) < 20
