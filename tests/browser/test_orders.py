"""Chapter 12's game, menus and switch, in a real browser."""

from playwright.sync_api import expect

from lab import caption, press, run_all


def test_chapter_12(page, server):
    server.open(page, "12_enumeration_trees.ipynb")
    panels = run_all(page)
    expect(panels).to_have_count(4)
    player, game, two_trees, large = panels.all()

    press(player, "Forward")
    expect(caption(player)).to_contain_text("raise it to 162")
    player.get_by_label("Bound").select_option(label="LP")
    expect(caption(player)).to_contain_text("raise it to 91")

    for order, then in zip("ABCD", ["vertex 2,", "vertex 4,", "vertex 9,", "You win"], strict=True):
        press(game, f"order {order}")
        expect(caption(game)).to_contain_text(then)

    two_trees.get_by_label("right").select_option(label="MTVF")
    expect(two_trees.locator("img")).to_have_attribute(
        "alt", "LTVF (15 vertices) and MTVF (27 vertices)."
    )

    press(large, "Last")
    expect(caption(large)).to_contain_text("81,189 vertices")
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("mjx-merror")).to_have_count(0)
    expect(page.get_by_text("HighsMipSolverData")).to_have_count(0)
