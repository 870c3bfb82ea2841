"""Chapter 13's game and players, in a real browser."""

from playwright.sync_api import expect

from lab import caption, press, run_all


def test_chapter_13(page, server):
    server.open(page, "13_lots_and_deliveries.ipynb")
    widgets = run_all(page)
    expect(widgets).to_have_count(3)
    game, seq, bestr = widgets.all()

    press(game, "door on truck 2")
    expect(caption(game)).to_contain_text("Truck 2 now has door")
    press(seq, "Forward")
    expect(caption(seq)).to_contain_text("The longest left is door")
    press(bestr, "Last")
    expect(caption(bestr)).to_contain_text("1,580.62")
    bestr.get_by_label("M", exact=True).fill("5")
    page.keyboard.press("Enter")
    expect(caption(bestr)).to_contain_text("With M = 5")
    expect(page.locator(".taktlab-message p")).to_have_count(0)
