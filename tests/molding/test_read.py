import pytest

from taktlab import InputError, molding

TABLES = {
    "products": b"product,capital,unit time\ntap,$30,3",
    "moulds": b"part,machines,unit time,colored,scrap\nknob,M1; M2,1,Yes,5%\ngasket",
    "bom": b"product,part,qty\ntap,knob,2\ntap,gasket,1",
    "machines": b"machine,ready\nM1\nM2,2027-04-02",
    "orders": b"order,product,color,qty\nA,tap,red,2\nB,tap,white,1",
    "stock": b"item,color,qty,arrival\nknob,red,1,\ngasket,,9,5",
}
CLOCK = {"time_unit": "hours", "start": "2027-04-01"}


def test_tables_under_their_everyday_names():
    plant = molding.read(TABLES, **CLOCK)
    knob = molding.Mold("knob", ["M1", "M2"], 1, coloured=True, scrap=0.05)
    assert (plant.molds, plant.purchased) == ({"knob": knob}, ("gasket",))
    assert plant.products == {"tap": molding.Product("tap", 30, 3, {"knob": 2, "gasket": 1})}
    assert (plant.machines, plant.arrivals) == ({"M1": 0, "M2": 24}, {"gasket": 5})
    assert plant.orders == {"A": {("tap", "red"): 2}, "B": {("tap", "white"): 1}}
    assert plant.stock == {("knob", "red"): 1, ("gasket", None): 9}
    assert molding.violations(molding.schedule(plant)) == []


def test_every_problem_across_the_tables():
    wrong = {
        "moulds": b"part,machines,unit time,colored,scrap\nknob,M3,1,x,5\ngasket\ncap,,1,maybe",
        "bom": b"product,part,qty\ntap,knobb,2",
        "orders": b"order,product,color,qty\nA,tap,,2\nB,taps,red,1",
        "stock": b"item,color,qty,arrival\nknob,red,1,2\nknob,white,1,3\ngasket,red,9",
    }
    with pytest.raises(InputError) as caught:
        molding.read(TABLES | wrong, **CLOCK)
    expected = [
        "bom, row 2, column 'part': unknown part 'knobb'; did you mean 'knob'?",
        "moulds, row 2, column 'machines': unknown machine 'M3'",
        "moulds, row 2, column 'scrap': the share must be below 1",
        "moulds, row 4, column 'machines': the name is missing.",
        "moulds, row 4, column 'colored': the value must be yes or no, but is 'maybe'.",
        "orders, row 2, column 'color': 'tap' needs a colour",
        "orders, row 3, column 'product': unknown product 'taps'; did you mean 'tap'?",
        "stock, row 3, column 'arrival': 'knob' has another arrival",
        "stock, row 4, column 'color': 'gasket' has no colours",
    ]
    for problem, start in zip(caught.value.problems, expected, strict=True):
        assert problem.startswith(start)
