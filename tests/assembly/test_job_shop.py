import pytest

from taktlab import InputError
from taktlab.assembly import read_job_shop

TEXT = "# Müller's shop\n2 2\n0 3 1 2.5\n1 2 0 4\n"
EXPECTED = [
    ("J1.1", "M0", 3, "J1.2"),
    ("J1.2", "M1", 2.5, None),
    ("J2.1", "M1", 2, "J2.2"),
    ("J2.2", "M0", 4, None),
]


def read(tmp_path, data):
    (tmp_path / "shop").write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_job_shop(tmp_path / "shop")


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
        ),
        *(TEXT.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " \t\n", ",,\n", " # 7\n")),
        *(TEXT.replace(" ", mark) for mark in ("\t", ",", ", ", ";", "\xa0", "   ")),
        TEXT.replace("3", "\uff13").rstrip() + "\x1a",
        TEXT.replace("shop", "shop\0\u20283 3"),
        f"+++++\n instance 7\n+++++\n Adams, 2x2 (1988)\n{TEXT}+++++\n",
    ],
)
def test_files_as_people_save_them(tmp_path, data):
    network = read(tmp_path, data)
    assert [(o.name, o.work_center, o.time, o.successor) for o in network.operations] == EXPECTED
    assert (network.machines, network.due) == ({"M0": 1, "M1": 1}, None)


def test_machines_may_count_from_1(tmp_path):
    assert list(read(tmp_path, "1 2\n2 5 1 5").machines) == ["M1", "M2"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected the numbers of jobs and of machines"),
        ("0 3 1 2\n", "line 1: expected the numbers of jobs"),
        ("0 2\n", "line 1: the number of jobs or machines must be at least 1"),
        ("2 2\n0 3 1 2\n", "has 1 job, but line 1 says 2"),
        ("1 2\n0 3 1 2\n0 3 1 2\n", "line 3: more follows the 1 job"),
        ("1 2\n0 3 1\n", "line 2: expected 2 pairs .* found 3 values"),
        ("1 2\n0 3 2 2\n", "line 2: there is no machine 2"),
        ("1 2\n0 3 1 -2\n", "line 2: a time must not be negative"),
        ("1 2\n0 3 1 2,5\n", "line 2: a time must be a number, but is '2,5'"),
        ("1 2\n0 3 0.5 2\n", "line 2: a machine must be a whole number"),
        ("1 999999999999\n0 3\n", "found 2 values"),
    ],
)
def test_a_bad_file_names_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_a_bad_path(tmp_path):
    for path, message in [
        (tmp_path / "none", "Cannot read"),
        (tmp_path, "Cannot read"),
        (7, "path"),
    ]:
        with pytest.raises(InputError, match=message):
            read_job_shop(path)


def test_published_sizes(published):
    sizes = {f.name: len(read_job_shop(f).operations) for f in (published / "job-shop").iterdir()}
    assert sizes == {"ft06": 36, "ft10": 100, "la01": 50, "la16": 100, "ta01": 225}
