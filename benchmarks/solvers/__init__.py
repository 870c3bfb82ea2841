"""The solvers' rows of `speed.py`, and the peers that they are measured against."""
