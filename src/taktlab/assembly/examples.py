"""Plants and networks to learn from."""

from taktlab.assembly.families import random_network, random_plant, worst_case
from taktlab.assembly.model import Network, Operation
from taktlab.assembly.plant import Plant

__all__ = [
    "paper",
    "paper_plant",
    "pump",
    "random_network",
    "random_plant",
    "valve",
    "winch",
    "worst_case",
]


def paper_plant() -> Plant:
    """The bill and the routings of product A in Agrawal et al. (1996), Figure 1."""
    return Plant(
        bom=[
            ("A", "B", 1, 10),
            ("A", "C", 1, 20),
            ("C", "D", 1),
            ("C", "E", 1),
            ("C", "F", 1),
            ("D", "G", 1),
            ("F", "H", 1, 10),
        ],
        routings=[
            ("A", 10, "WC1", 5),
            ("A", 20, "WC2", 2),
            ("C", 10, "WC1", 1),
            ("D", 10, "WC1", 3),
            ("F", 10, "WC2", 2),
            ("F", 20, "WC1", 3),
        ],
        work_centers={"WC1": 1, "WC2": 1},
        orders=[("A", 1, 14)],
    )


def paper() -> Network:
    """Product A of Agrawal et al. (1996), Figures 1 and 2, with its lead-time offset."""
    return paper_plant().network(offsets=True)


def pump() -> Network:
    """An invented pump, in hours. LETSA uses a second machine on it, and fills a gap."""
    return Network(
        [
            Operation("test", "Bench", 1),
            Operation("fit", "Bench", 2, successor="test"),
            Operation("motor", "Bench", 6, successor="fit"),
            Operation("rotor", "Lathe", 3, successor="motor"),
            Operation("stator", "Mill", 6, successor="motor"),
            Operation("shaft", "Lathe", 3, successor="rotor"),
            Operation("casing", "Mill", 3, successor="fit"),
            Operation("bore", "Lathe", 5, successor="casing"),
            Operation("vanes", "Mill", 3, successor="fit"),
            Operation("hub", "Lathe", 3, successor="vanes"),
        ],
        machines={"Bench": 1, "Lathe": 2, "Mill": 1},
        due=24,
        time_unit="hours",
    )


def valve() -> Network:
    """An invented valve, in hours. LETSA misses its optimum, and no tie is to blame."""
    return Network(
        [
            Operation("fit", "Bench", 2),
            Operation("body", "Mill", 7, successor="fit"),
            Operation("stem", "Lathe", 2, successor="fit"),
            Operation("slot", "Mill", 3, successor="stem"),
            Operation("rod", "Lathe", 5, successor="slot"),
            Operation("lever", "Mill", 3, successor="fit"),
        ],
        machines={"Bench": 1, "Lathe": 1, "Mill": 1},
        due=20,
        time_unit="hours",
    )


def winch() -> Plant:
    """An invented ship's winch, in hours and euros. The drum and the gearbox both take shafts."""
    return Plant(
        bom=[
            ("winch", "frame", 1, 10),
            ("winch", "drum", 1, 10),
            ("winch", "gearbox", 1, 20),
            ("winch", "motor", 1, 30),
            ("frame", "plate", 4, 10, 400),
            ("drum", "tube", 1, 10, 2500),
            ("drum", "shaft", 1, 20),
            ("gearbox", "casting", 1, 10, 3000),
            ("gearbox", "pinion", 4, 20),
            ("gearbox", "shaft", 2, 20),
            ("motor", "bare motor", 1, 10, 9000),
            ("pinion", "blank", 1, 10, 600),
            ("shaft", "bar", 1, 10, 500),
        ],
        routings=[
            ("winch", 10, "Bench", 6, 2),
            ("winch", 20, "Bench", 5, 1),
            ("winch", 30, "Bench", 4, 2),
            ("frame", 10, "Weld", 9, 2),
            ("frame", 20, "Mill", 4, 4),
            ("drum", 10, "Lathe", 7, 3),
            ("drum", 20, "Weld", 4, 2),
            ("gearbox", 10, "Mill", 5, 4),
            ("gearbox", 20, "Bench", 4, 1),
            ("motor", 10, "Wiring", 4, 1),
            ("pinion", 10, "Lathe", 1.5, 2),
            ("pinion", 20, "Mill", 2, 5),
            ("shaft", 10, "Lathe", 3, 2),
        ],
        work_centers={"Bench": 1, "Lathe": 2, "Mill": 1, "Weld": 1, "Wiring": 1},
        orders=[("winch", 2, 160)],
        time_unit="hours",
    )
