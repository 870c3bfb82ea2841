"""Files as people save them, read through one topic or another."""

import io
import json
import zipfile
from datetime import datetime
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

from taktlab import InputError, assembly, leveling
from taktlab.tables import sheet

ROWS = [{"product": "007", "demand": 1250}, {"product": "NA", "demand": 10}]
FRAME = pd.DataFrame(ROWS)


def demands(source, **options):
    mix = leveling.read(source, **options)
    return dict(zip(mix.products, mix.demands, strict=True))


def workbook(change=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    "source",
    [
        FRAME,
        FRAME.set_index("product"),
        FRAME.astype({"demand": "float32"}),
        {"Products": ROWS, "notes": FRAME.T},
        {"products": FRAME.to_dict("list")},
        {"export (3).csv": FRAME.to_csv().encode()},
        io.StringIO(FRAME.to_csv(sep="|")),
        FRAME.to_csv().encode("utf-16-be"),
        FRAME.to_csv().encode("utf-32"),
        json.dumps({"week": 3, "products": ROWS}).encode(),
        FRAME.to_json(orient="records", lines=True).encode(),
        *(FRAME.to_json(orient=o).encode() for o in ("columns", "index", "split", "table")),
        b"sep=;\nItem No.;Qty (pcs)\n-;pieces\n007;1'250\nItem No.;Qty (pcs)\nNA;10,00\nSum;1260",
        b"```\nproduct\tdemand\n007\t1.250\nNA\t10,0\n```",
        b'product,demand\n007,"1,250"\nNA,10.0',
        workbook(
            Notes=[["see over"]],
            Data=[["Plan"], [], [None, *FRAME], *([1, *r] for r in FRAME.values)],
        ),
    ],
    ids=lambda source: type(source).__name__,
)
def test_every_kind_of_source(source):
    assert demands(source) == {"007": 1250, "NA": 10}


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        (b"Artikel;Menge\n007;3", {"product": "artikel", "demand": "Menge"}),
        (b"Artikel;Menge\n007;3", {"Artikel": "product", "Menge": "demand"}),
        (b"Artikel;Menge\n007;3", {"products": {"product": "Artikel", "demand": "Menge"}}),
        (b"product,demand,next week\n007,1,3", {"demand": "next week"}),
        (b"x\t3\t007", {"product": 2, "demand": 1}),
        (b"x,3,007", [None, "qty", "product"]),
        (b"product,demand\n007,3", ["product", "demand"]),
    ],
)
def test_columns_by_header_or_position(content, columns):
    assert demands(content, columns=columns) == {"007": 3}


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", "Gehäuse|Café|Crème|Pièce à sertir|Año|Bjørn|Ø20|Pão|Cœur|5 m³|90°|Größe|Skål"),
        ("cp1250", "Łódź|Wał|Śruba"),
        ("cp1250", "Hřídel|Šťoura|Kolečko"),
        ("cp1254", "İkiz|Gövde|Dişli"),
        ("cp1251", "Корпус|Шестерня|Вал"),
    ],
)
def test_a_code_page_that_spelling_gives_away(page, names):
    text = "product,demand\n" + "".join(f"{name},1\n" for name in names.split("|"))
    assert list(demands(text.encode(page))) == names.split("|")


@pytest.mark.parametrize(
    ("page", "name"),
    [
        ("cp1250", "Kolečko"),
        ("cp1250", "Dveře"),
        ("cp1250", "Fűrész"),
        ("cp850", "Gehäuse"),
        ("mac_roman", "Café"),
        ("cp949", "굅멎굘 즉룩"),
        ("gbk", "齿轮"),
    ],
)
def test_a_code_page_in_doubt_is_asked_for_but_only_if_it_matters(page, name):
    content = f"product,demand\n{name},1".encode(page)
    with pytest.raises(InputError, match=r"row 2, column 'product'.*code page.*encoding="):
        demands(content)
    assert demands(content, encoding=page) == {name: 1}
    assert demands(f"{name}\nproduct,demand,note\na,1,{name}".encode(page)) == {"a": 1}


def test_names_stay_text_unless_they_were_numbers():
    names = ["007", "NA", "1E5", "İkiz", "10.0", "1.10", "TRUE", "'t Hooft"]
    assert list(demands(("product,demand\n" + ",1\n".join(names) + ",1").encode())) == names
    assert list(demands(b"product,demand\n10.0,1\n749.0,1")) == ["10", "749"]

    def padded(book):
        book["products"]["A4"].number_format = "000"

    rows = [["product", "demand"], [10.0, 1], [2.5, 1], [7, 1], ["1E5", 1]]
    assert list(demands(workbook(padded, products=rows))) == ["10", "2.5", "007", "1E5"]


def test_a_merged_parent_counts_in_each_of_its_rows():
    rows = [["parent", "component", "qty"], ["A", "x", 1], [None, "B", 2], ["B", "y", 3]]
    merged = workbook(lambda book: book["bom"].merge_cells("A2:A3"), bom=rows)
    assert assembly.read(merged).bill.requirements("A") == {"x": 1, "B": 2, "y": 6}
    with pytest.raises(InputError, match="blank_parent="):
        assembly.read(workbook(bom=rows))


def test_a_hidden_sheet_is_read_only_by_name():
    def hide(book):
        book.worksheets[1].sheet_state = "hidden"

    old, new = [["product", "demand"], ["old", 1]], [["product", "demand"], ["new", 1]]
    assert demands(workbook(hide, Sheet1=new, Sheet2=old)) == {"new": 1}
    assert demands(workbook(hide, Notes=[["hello"]], products=old)) == {"old": 1}


def test_formulas_count_by_their_stored_values():
    rows = [["product", "demand", "weight", "note"], ["a", "=2+3", None, "=1/0"]]
    content = workbook(products=rows)
    with pytest.raises(
        InputError, match=r"^[^\n]*row 2, column 'demand': .*no stored value[^\n]*$"
    ):
        demands(content)
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(saved := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"2+3</f><v />", b"2+3</f><v>5</v>"))
    assert demands(saved.getvalue()) == {"a": 5}


def test_one_error_lists_every_problem_with_its_place():
    rows = [
        ["Product", "Qty", "weight"],
        ["a", "x", "#REF!"],
        ["a", 1.5],
        [datetime(2027, 3, 1), -1],
    ]
    with pytest.raises(InputError) as caught:
        leveling.read({"plan.xlsx": workbook(products=rows, parts=[["level", "a"], [2, 1]])})
    place = "plan.xlsx, sheet 'products', row"
    expected = [
        f"{place} 2, column 'Qty': the value must be a number, but is 'x'.",
        f"{place} 2, column 'weight': the cell holds the error #REF!.",
        f"{place} 3, column 'Product': 'a' is listed twice, a duplicate of row 2.",
        f"{place} 3, column 'Qty': the value must be a whole number, but is '1.5'.",
        f"{place} 4, column 'Product': 2027-03-01 00:00:00 is a date, not a name.",
        f"{place} 4, column 'Qty': the value must not be negative, but is -1.",
        "plan.xlsx, sheet 'parts' has no column 'part'",
    ]
    assert len(caught.value.problems) == len(expected)
    assert [line for line in expected if line not in str(caught.value)] == []


def test_a_long_list_of_problems_is_cut_short_only_in_the_message():
    with pytest.raises(InputError, match=r"(?s)^500 problems.*and 300 more") as caught:
        demands(pd.DataFrame({"product": range(500), "demand": "x"}))
    assert len(caught.value.problems) == 500


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (b'{"format": "taktlab", "version": 1}', {}, r"taktlab\.load"),
        (b'[{"product": "a", "demand": 1,}]', {}, "not valid JSON.*line 1"),
        (b"[" * 100_000, {}, "not valid JSON"),
        (b'[{"product": "a", "demand": 1, "demand": 2}]', {}, "'demand' is used 2 times"),
        (b'[{"product": ["a"], "demand": true}]', {}, "(?s)a list, not a name.*but is True"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, r"old \.xls"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", {}, "not utf-8 text"),
        (b"\xef\xbb\xbfproduct,demand\nlonger,1\nZo\xeb,1", {}, "not utf-8 text in line 3"),
        (b'product,demand\n"a,1\nb,2\n', {}, "row 2: a quotation mark is never closed"),
        (b"product,qty,quantity\na,1,2", {}, "'demand' 2 times.*columns="),
        (b"product,demand,weigt\na,1,2", {}, "'weight': 'weigt'"),
        (b"product;demand;weight\na;1,250;0,5\nb;1;0.5", {}, "1.250 or 1250"),
        (b"product,demand\na,1.5", {"decimal": ","}, "no number with decimal=','"),
        (b"product,demand\na,1", {"columns": {"weight": "w"}}, "header 'w', which no table has"),
        (b"a,1", {"columns": {"product": 0, "demand": 2}}, "positions 0 to 1"),
        (FRAME, {"columns": {"demnd": "x"}}, "did you mean 'demand'"),
        (FRAME, {"decimals": ","}, "did you mean 'decimal'"),
        (FRAME, {"decimal": ";"}, "decimal must be"),
        (b"a", {"encoding": "latin-99"}, "no encoding"),
        ({"products": FRAME, "partts": FRAME}, {}, "named 'parts'.*'partts'"),
        ({"products.csv": b"a", "products.tsv": b"a"}, {}, "products.csv and products.tsv"),
        (b"product,demand" + b"\n" * 1_200_000, {}, "limit of 250,000 rows"),
        ("product,demand\n" * 99, {}, "Cannot read"),
        (7, {}, "path"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_wrong_or_in_doubt_is_named(source, options, message):
    with pytest.raises(InputError, match=message):
        leveling.read(source, **options)


def test_one_number_shows_the_decimal_mark_for_all():
    mix = leveling.read(b"product;demand;weight\na;1.250;1,250\nb;1;0,5")
    assert (mix.demands, mix.weights) == ((1250, 1), (Fraction(5, 4), Fraction(1, 2)))


@pytest.mark.parametrize(
    ("limit", "most", "kinds", "things"),
    [
        ("MOST_BYTES", 500, "csv xlsx json", "bytes"),
        ("MOST_UNPACKED", 20_000, "xlsx", "bytes when unpacked"),
        ("MOST_ROWS", 149, "csv xlsx json", "rows"),
        ("MOST_CELLS", 250, "csv xlsx json", "cells"),
    ],
)
def test_limits(tmp_path, monkeypatch, limit, most, kinds, things):
    frame = pd.DataFrame({"product": range(150), "demand": 1})
    frame.to_csv(tmp_path / "t.csv", index=False)
    frame.to_excel(tmp_path / "t.xlsx", index=False)
    frame.to_json(tmp_path / "t.json", orient="records")
    monkeypatch.setattr(sheet, "MOST_ROWS", 150)
    assert all(len(demands(tmp_path / f"t.{kind}")) == 150 for kind in kinds.split())
    monkeypatch.setattr(sheet, limit, most)
    for kind in kinds.split():
        with pytest.raises(InputError, match=f"t.{kind}.* limit of {most:,} {things}"):
            demands(tmp_path / f"t.{kind}")
