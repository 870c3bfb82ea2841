from datetime import UTC, datetime

import pytest

from taktlab import InputError, assembly, delivery, leveling, orders
from taktlab.views.upload_button import upload


def choose(widget, files):
    """Set the button as a browser does, and return the page below it."""
    button, report = widget.children
    when = datetime(2027, 1, 1, tzinfo=UTC)
    button.value = [
        {"name": name, "type": "", "size": len(data), "content": data, "last_modified": when}
        for name, data in files.items()
    ]
    return report.value


def test_nothing_then_an_instance_then_an_error():
    widget = upload(leveling.read, decimal=",")
    assert widget.value is None
    assert repr(widget).endswith("Nothing is read yet.>")
    page = choose(widget, {"week 3.csv": memoryview(b"product;demand\n<b>;1.250")})
    assert (widget.value.products, widget.value.demands, widget.message) == (("<b>",), (1250,), "")
    assert repr(widget) == "<Upload button. Read week 3.csv: Mix of 1,250 units of 1 product.>"
    page += choose(widget, {"week 3.csv": b"product;demand\n<b>;x\n<b>;1"})
    assert widget.value is None
    assert widget.message.startswith("2 problems:\n- week 3.csv, row 2")
    assert "&lt;b&gt;" in page
    assert "<b>" not in page


@pytest.mark.parametrize("topic", [assembly, orders, delivery])
def test_a_workbook_or_several_files(tmp_path, topic):
    name = topic.__name__.removeprefix("taktlab.")
    topic.write_template(book := tmp_path / f"{name}.xlsx")
    topic.write_template(tmp_path / "folder")
    for files in ([book], (tmp_path / "folder").iterdir()):
        choose(widget := upload(topic.read), {file.name: file.read_bytes() for file in files})
        assert repr(widget.value) == repr(topic.read(book))


def test_other_readers():
    choose(widget := upload(assembly.read_job_shop), {"shop": b"1 2\n0 3 1 4"})
    assert assembly.letsa(widget.value).makespan == 7
    with pytest.raises(InputError, match="needs a reader"):
        upload(assembly)
