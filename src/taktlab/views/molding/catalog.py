"""This topic's views of runs, by their first record, and its plots."""

from taktlab.views.entries import Plot, View

VIEWS: dict[type, View] = {}
PLOTS: dict[type, Plot] = {}
