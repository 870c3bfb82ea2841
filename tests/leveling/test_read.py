from fractions import Fraction

import pytest

from taktlab import InputError
from taktlab.leveling import read

CLEAN = "product,demand,weight\nİkiz,1250,0.5\n007,10,\nNA,3,2\n"


def saved(folder, content, name="products.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (CLEAN, {}),
        (CLEAN.encode("utf-8-sig"), {}),
        (CLEAN + "Total,1263,3.5\n", {}),
        (CLEAN.replace("0.5", "\uff10\uff0e\uff15"), {}),
        (CLEAN.replace(",", "\t").encode("utf-16"), {}),
        (CLEAN.encode("cp1254"), {"encoding": "cp1254"}),
        (CLEAN.encode("cp1254"), {}),
        (CLEAN.replace("\n", "\r"), {}),
        (
            "Week 3\n\n Product ;DEMAND;Weight;;note\r\nİkiz;1 250;0,5;;x\n;;\n007;10,0\nNA;3;2",
            {},
        ),
        (CLEAN.replace("1250", '"1,250"'), {"decimal": "."}),
        (CLEAN.replace("1250", '"1,250.0"'), {}),
    ],
)
def test_files_as_people_save_them(tmp_path, content, options):
    mix = read(saved(tmp_path, content), **options)
    assert mix.products == ("İkiz", "007", "NA")
    assert (mix.demands, mix.weights) == ((1250, 10, 3), (Fraction(1, 2), 1, 2))


def test_parts_are_matched_to_products_by_name(tmp_path):
    saved(tmp_path, "product,demand\na,2\nb,1\n")
    saved(tmp_path, "level\tpart\tweight\tb\ta\n3\tz\t\t4\t\n2\tx\t2\t1\t3\n", "Parts.tsv")
    levels = [(level.parts, level.usage, level.weights) for level in read(tmp_path).levels]
    assert levels == [(("x",), ((3, 1),), (2,)), (("z",), ((0, 4),), (1,))]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("product,demand\n", "mix is empty"),
        ("product,amount\na,1\n", "no column 'demand'"),
        ("product,demand,demand\na,1,2\n", "'demand' 2 times"),
        ("product,demand\na,1\nb,x\n", "row 3, column 'demand'.*'x'"),
        ("product,demand\na,-1\n", "row 2.*negative"),
        ("product,demand\na,\n", "row 2, column 'demand'"),
        ("product,demand\n,1\n", "row 2.*name is missing"),
        ("product,demand\na,1\na,2\n", "row 3.*'a' is listed twice"),
        ("product,demand\na,1,250\n", "row 2: more cells than columns"),
        ("product;demand\na;1,250\n", "1.250 or 1250.*decimal="),
        ("product;demand\na;1.250\n", "1.250 or 1250.*decimal="),
        ("product,demand\nKap\u0131,1\n".encode("cp1254"), "encoding='cp1254' gives 'Kap\u0131'"),
        (b"PK\x03\x04", "workbook"),
    ],
)
def test_wrong_or_doubtful_files_name_the_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, content))


def test_missing_files_and_columns(tmp_path):
    with pytest.raises(InputError, match="no file or folder"):
        read(tmp_path / "nothing")
    with pytest.raises(InputError, match=r"needs one products\.csv"):
        read(tmp_path)
    saved(tmp_path, "product,demand\na,2\nb,1\n")
    saved(tmp_path, "level,part,a,b\n2,x,1,1", "partts.csv")
    with pytest.raises(InputError, match=r"needs one parts\.csv.*found partts\.csv"):
        read(tmp_path)
    saved(tmp_path, "level,part,a,b\n", "parts.csv")
    with pytest.raises(InputError, match="header but no parts"):
        read(tmp_path)
    saved(tmp_path, "level,part,a\n2,x,1\n", "parts.csv")
    with pytest.raises(InputError, match=r"parts\.csv has no column 'b'"):
        read(tmp_path)
