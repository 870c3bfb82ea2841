import pytest

from taktlab import InputError, orders

STOCK = b"product,on hand,price\ntaps,7,2\nvalves,10,3\nspare,1,1"


@pytest.mark.parametrize(
    "backlog",
    [
        b"id,order,Valves,taps,customer\n1,A,4,1,Acme\n2,B,,4,Apex",
        b"order,value,taps,valves,(weeks waiting)\nA,14,1,4,3\nB,8,4,0,2",
        b"order,product,qty\nA,taps,1\nB,taps,4\nA,valves,4",
        b"order,product,qty,value\nA,taps,1,14\nB,taps,4,8\nA,valves,4,",
    ],
)
def test_a_column_or_a_row_per_product(backlog):
    read = orders.read({"orders": backlog, "stock": STOCK})
    assert (read.orders, read.stock) == (("A", "B"), (7, 10, 1))
    assert (read.demands, read.values) == (((1, 4, 0), (4, 0, 0)), (14, 8))


@pytest.mark.parametrize(
    ("backlog", "stock", "message"),
    [
        (b"order,taps,valvs\nA,1,4", STOCK, "unknown product 'valvs'; did you mean 'valves'"),
        (b"order,product,qty\nA,tap,1", STOCK, "row 2.*did you mean 'taps'"),
        (b"order,product,qty\nA,taps,1\nA,taps,2", STOCK, "row 3.*listed twice"),
        (b"order,value\nA,1", STOCK, "a column per product"),
        (b"order,taps\nA,1", b"product,stock\ntaps,1", "no column 'value'.*no column 'price'"),
        (b"order,taps\nA,1", None, "needs one stock.csv"),
    ],
)
def test_wrong_tables(backlog, stock, message):
    with pytest.raises(InputError, match=message):
        orders.read({"backlog": backlog, "stock": stock})


@pytest.mark.parametrize(
    "text",
    [
        "1\n3 2 9\n4 5 6.5\n1 2 3\n3 2 1\n3 5\n",
        "My problem\r\n3 2 9\r\n4 5\r\n6.5 1 2 3 3 2 1 3 5 # stock",
        "Solved in 1967 by 2 people\n problem A.DAT\n+++\n2 3\n4 5 6.5\n3 5\n1 2 3\n3 2 1\n\n9",
    ],
)
def test_both_knapsack_formats(text):
    ((_, backlog, optimum),) = orders.read_knapsack(text.encode("utf-16"))
    assert (backlog.demands, backlog.stock) == (((1, 3), (2, 2), (3, 1)), (3, 5))
    assert (backlog.values, optimum) == ((4, 5, 6.5), 9)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"", "ends in the middle of the number of problems"),
        (b"1\n999999999999 1 0\n1", "ends in the middle of the values"),
        (b"1\n1 1 0\n1\nx\n1", "line 4.*'x'"),
        (b"1\n1 1 0\n1\n1\n1\n1", "line 6: '1' follows"),
    ],
)
def test_wrong_knapsack_files(text, message):
    with pytest.raises(InputError, match=message):
        orders.read_knapsack(text)
