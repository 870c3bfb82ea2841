"""An exercise notebook and a predict question, as a student meets them."""

from playwright.sync_api import expect

from lab import ROOT, run_all
from taktlab.course.files import read_notebook, write_notebook

ATTEMPTS = {
    "sequence = ...": 'sequence = "BACCCBCABCAB"',
    "def window": "def window(j, d, D, T):\n    while j > 0:\n        k = j / T\n    return k, k",
    "def fill": "def fill(windows):\n    return [windows[1]]",
    "trap = ...": "trap = [(1, 1), (1, 3), (2, 2)]",
}


def test_mistakes_get_messages_and_the_kernel_lives(page, server):
    notebook = read_notebook(ROOT / "exercises/06_bisection.ipynb")
    for cell in notebook.cells:
        for start, attempt in ATTEMPTS.items():
            cell.source = attempt if cell.source.startswith(start) else cell.source
    write_notebook(notebook, server.course / "notebooks/attempt.ipynb")
    server.open(page, "attempt.ipynb")

    hints = page.locator("details").first
    first, second = hints.locator("p").all()
    expect(first).to_be_hidden()
    hints.get_by_text("A hint").click()
    expect(first).to_be_visible()
    expect(second).to_be_hidden()
    hints.get_by_text("Another hint").click()
    expect(second).to_be_visible()

    run_all(page)
    verdicts = page.locator(".jp-CodeCell", has_text="check(sheet.").locator(".jp-OutputArea")
    words = ["should go to B", "never ends?", "return [windows[1]]", "Right.", "Not attempted."]
    expect(verdicts).to_contain_text(words)
    expect(verdicts.nth(0).locator("img")).to_be_visible()
    expect(verdicts.nth(1)).to_contain_text("in window:")
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_a_prediction_reveals_only_the_chosen_option(page, server):
    server.open(page, "06_bisection.ipynb")
    page.get_by_text("Slots 3 to 5", exact=True).click()
    expect(page.locator("p", has_text="That rounds 27/7 down")).to_be_visible()
    expect(page.locator("p", has_text="The lower end is 27/7")).to_be_hidden()
