"""Chapter 05's widgets in a real browser."""

from playwright.sync_api import expect

from lab import caption, press, run_all


def test_building_a_sequence_by_clicking(page, server):
    server.open(page, "05_level_schedules.ipynb")
    widgets = run_all(page)
    expect(widgets).to_have_count(2)
    game, player = widgets.all()
    empty = game.locator("img").get_attribute("src")
    press(game, "racer")
    expect(caption(game)).to_contain_text("racer, 0.938 ahead")
    expect(game.get_by_role("button", name="racer")).to_have_count(0)
    expect(game.locator("img")).not_to_have_attribute("src", empty)
    press(game, "Undo")
    expect(game.locator("img")).to_have_attribute("src", empty)
    press(game, "Move for me")
    expect(caption(game)).to_contain_text("Slot 1 builds city")

    press(player, "Last")
    expect(caption(player)).to_contain_text("add up to 5.077")
    player.get_by_label("Rule").select_option(label="H2")
    expect(caption(player)).to_contain_text("add up to 4.615")
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)
