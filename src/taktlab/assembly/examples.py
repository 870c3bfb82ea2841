"""Networks to learn from."""

from taktlab.assembly.model import Network, Operation

__all__ = ["paper", "pump"]


def paper() -> Network:
    """Product A of Agrawal et al. (1996), Figures 1 and 2, with its lead-time offset."""
    return Network(
        [
            Operation("A.10", "WC1", 5, successor="A.20"),
            Operation("A.20", "WC2", 2),
            Operation("C.10", "WC1", 1, successor="A.20"),
            Operation("D.10", "WC1", 3, successor="C.10"),
            Operation("F.10", "WC2", 2, successor="F.20"),
            Operation("F.20", "WC1", 3, successor="C.10"),
        ],
        machines={"WC1": 1, "WC2": 1},
        due=14,
    )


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
