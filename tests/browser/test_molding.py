"""Chapter 11's widgets, in a real browser."""

from playwright.sync_api import expect

from lab import caption, press, run_all


def test_chapter_11(page, server):
    server.open(page, "11_molds_assembly_releases.ipynb")
    widgets = run_all(page)
    expect(widgets).to_have_count(5)
    expect(page.locator(".jp-RenderedText[data-mime-type$=stderr]")).to_have_count(0)
    levels, game, _, _, what_if = widgets.all()

    press(levels, "Last")
    expect(caption(levels)).to_contain_text("capital is 19.81")
    levels.get_by_label("Variant").select_option(label="A2: by c/p alone")
    expect(caption(levels)).to_contain_text("capital is 22.41")
    levels.get_by_label("Lot").fill("many")
    levels.get_by_label("Lot").press("Enter")
    expect(levels.get_by_role("alert")).to_contain_text("The lot of body must be a number")

    for product in ("valve", "mixer", "shower"):
        press(game, product)
        expect(caption(game)).to_contain_text(f"Assemble {product}")
    press(game, "tap")
    expect(caption(game)).to_contain_text("capital is 19.81. That of A1 is 22.19")

    what_if.get_by_label("keep sequence").uncheck()
    expect(caption(what_if)).to_contain_text("21.78")
