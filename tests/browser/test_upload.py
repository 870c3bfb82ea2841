"""The upload button, with real files in a real browser."""

import nbformat
from playwright.sync_api import expect

from lab import caption, run_all
from taktlab import assembly

CODE = """from taktlab import assembly
from taktlab.views.upload_button import upload
upload(assembly.read)"""


def test_a_wrong_file_the_mended_one_and_a_workbook(page, server, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CODE)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, server.course / "notebooks" / "upload.ipynb")
    server.open(page, "upload.ipynb")
    run_all(page)
    widget = page.locator(".taktlab-upload")

    def choose(*files):
        with page.expect_file_chooser() as chooser:
            widget.get_by_role("button", name="Upload").click()
        chooser.value.set_files(files)

    (bom := tmp_path / "bom.csv").write_text("parent,component,qty\n<b>,$x$,one\n$x$,<b>,1")
    choose(bom)
    expect(widget.get_by_role("alert")).to_contain_text("row 2, column 'qty'")
    expect(widget.get_by_role("alert")).to_contain_text("<b> → $x$ → <b>")
    bom.write_text("parent,component,qty\n<b>,$x$,1")
    choose(bom)
    expect(caption(widget)).to_have_text(
        "Read bom.csv: Plant with 2 items, 0 routings and 0 orders."
    )
    expect(widget.get_by_role("alert")).to_have_count(0)

    assembly.write_template(tmp_path / "winch.xlsx")
    choose(tmp_path / "winch.xlsx")
    expect(caption(widget)).to_contain_text("winch.xlsx: Plant with 13 items, 7 routings")
    assembly.write_template(tmp_path / "winch")
    choose(*sorted((tmp_path / "winch").iterdir()))
    expect(caption(widget)).to_contain_text("work_centers.csv: Plant with 13 items, 7 routings")
    expect(widget.locator("table")).to_contain_text("winch.10")
