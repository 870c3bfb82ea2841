import pytest

from taktlab import InputError, delivery

HEADER = "Part;Demand;Unit time;Setup time;Setup cost;Holding cost\n"
TABLE = (HEADER + "hub;100;0,002;0,02;60 €;2\naxle;60;0,004;0,03;150 €;3").encode("cp1252")


def test_a_single_file_and_the_cost_of_a_delivery():
    supplier = delivery.read(TABLE, delivery_cost=25)
    assert supplier.components == delivery.examples.drivetrain().components[:2]
    assert supplier.delivery_cost == 25
    with pytest.raises(InputError, match="delivery_cost=25"):
        delivery.read(TABLE)


def test_options_override_the_settings():
    tables = {"components": TABLE, "settings": b"setting,value\nDelivery cost,9\ntime_unit,weeks"}
    assert (delivery.read(tables).delivery_cost, delivery.read(tables).time_unit) == (9, "weeks")
    supplier = delivery.read(tables, delivery_cost=0, time_unit="days")
    assert (supplier.delivery_cost, supplier.time_unit) == (0, "days")
    with pytest.raises(InputError, match="did you mean 'truck_capacity'"):
        delivery.read(tables | {"settings": b"setting,value\ntruck_capcity,9"}, delivery_cost=1)
