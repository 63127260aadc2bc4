"""Minisatellite maps, and the events between two of them, as plain data and as text."""

from collections.abc import Iterable
from typing import Any

from pairlens.minisatellites.comparison import MapAlignment
from pairlens.minisatellites.history import Event
from pairlens.scoring.decimals import to_number
from pairlens.sequences.maps import Map, legend_of, separator_of


def maps_report(maps: Iterable[Map]) -> dict[str, Any]:
    listed = list(maps)
    records = [{"id": each.id, "units": list(each.units)} for each in listed]
    return {"records": records, "legend": dict(legend_of(listed))}


EVENT_KEYS = "kind", "cost", "position", "old", "new", "map"


def event_reports(found: MapAlignment) -> list[dict[str, Any]]:
    def report(event: Event, after: str) -> dict[str, Any]:
        values = str(event.kind), to_number(event.cost), event.place + 1, event.old, event.new
        return dict(zip(EVENT_KEYS, (*values, after), strict=True))

    return [report(*each) for each in found.spelled_history()]


def history_report(found: MapAlignment) -> dict[str, Any]:
    report = {"distance": found.distance, "events": event_reports(found), "pairs": found.pairs}
    return {**report, "arches": found.arches, "legend": dict(legend_of(found.maps))}


def format_history(found: MapAlignment) -> str:
    rows = [("", "", found.maps[0].id, separator_of(found.maps).join(found.maps[0].units))]
    for step, (event, after) in enumerate(found.spelled_history(), 1):
        said = f"{event.describe()} at {event.place + 1}"
        rows.append((str(step), f"+{to_number(event.cost)}", said, after))
    widths = [max(len(row[k]) for row in rows) for k in range(3)]
    lines = [f"{x:>{widths[0]}}  {y:>{widths[1]}}  {z:{widths[2]}}  {m}" for x, y, z, m in rows]
    legend = [f"{name}  {dna}" for name, dna in legend_of(found.maps)]
    if legend:
        lines += ["", *legend]
    return "\n".join([found.describe(), "", *lines, ""])
