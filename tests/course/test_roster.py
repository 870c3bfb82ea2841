import pytest

from taktlab import InputError
from taktlab.course.releasing import _students


def read(tmp_path, content):
    (tmp_path / "names.csv").write_bytes(content)
    return _students(tmp_path / "names.csv")


@pytest.mark.parametrize(
    "content",
    [
        "007\n\nİkiz \n".encode(),
        "007\r\nİkiz".encode("utf-16"),
        '"007",,\r"İkiz",,'.encode("utf-8-sig"),
        "Class of 2027\nGroup;Student\nA;007\nB;İkiz".encode("cp1254"),
    ],
)
def test_a_list_or_a_table(tmp_path, content):
    assert read(tmp_path, content) == ["007", "İkiz"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a,1\nb,2", "row 1: expected one name"),
        (b"student,group\n,1", "row 2: expected one name"),
        (b"student\n", "lists no students"),
        (b"ab\nAB", "'ab'"),
    ],
)
def test_what_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)
