"""The assembly chapters' switch and game, in a real browser."""

from playwright.sync_api import expect

from lab import caption, press, run_all


def test_the_offsets_switch(page, server):
    server.open(page, "01_bill_of_materials.ipynb")
    bench = run_all(page).first
    expect(caption(bench)).to_contain_text("critical path takes 13")
    bench.get_by_label("offsets").check()
    expect(caption(bench)).to_contain_text("critical path takes 8")
    expect(page.locator("mjx-merror")).to_have_count(0)


def test_a_student_beats_letsa(page, server):
    server.open(page, "02_letsa.ipynb")
    game = run_all(page).last
    for name in ("fit", "stem", "lever", "slot", "rod"):
        game.get_by_role("button", name=name, exact=True).click()
        expect(caption(game)).to_contain_text(f"{name} ")
        expect(game.get_by_role("button", name=name, exact=True)).to_have_count(0)
    press(game, "body")
    expect(caption(game)).to_contain_text("Your makespan is 15, and LETSA's is 17")
    expect(page.get_by_role("alert")).to_have_count(0)
