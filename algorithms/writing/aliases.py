"""What an attribute table calls each of our fields."""

from ...support.translation import tr
from ..equipment.interface import all_equipment
from ..sites import columns


def aliases() -> dict[str, str]:
    own = [each for each in vars(columns).values() if isinstance(each, columns.Column)]
    own += [column for each in all_equipment() for column in each.own_columns]
    return {each.name: each.label() for each in own} | {
        "cells": tr("Cells"),
        "is_whole": tr("All its cells were checked"),
        "backup_pct": tr("Seen at least twice (%)"),
        "area_m2": tr("Area (m²)"),
        "weight": tr("Weight"),
        "weight_pct": tr("Share of the area to cover (%)"),
        "sites": tr("Sites"),
        "backup_wgt": tr("Weight of backup"),
        "gap_pct": tr("Optimality gap (%)"),
        "bound_pct": tr("Best possible (%)"),
        "from_id": tr("From"),
        "to_id": tr("To"),
        "from_name": tr("From, by name"),
        "to_name": tr("To, by name"),
        "nodata_m": tr("Length over nodata (m)"),
        "loss_db": tr("Loss of the path (dB)"),
        "rx_dbm": tr("Received power (dBm)"),
        "margin_db": tr("Above the sensitivity (dB)"),
        "from_azim": tr("True bearing at the start (°)"),
        "to_azim": tr("True bearing at the end (°)"),
        "from_tilt": tr("Tilt at the start (°)"),
        "to_tilt": tr("Tilt at the end (°)"),
        "length_m": tr("Length (m)"),
        "visible": tr("Line of sight"),
        "clear": tr("Clear"),
        "clear_m": tr("Least clearance (m)"),
        "fresnel": tr("Clear share of the Fresnel zone"),
        "raise_m": tr("Both masts must rise by (m)"),
        "along_m": tr("Distance from the start (m)"),
        "critical": tr("Ends whose loss cuts others off"),
        "dominated": tr("Dominated"),
        "need_pct": tr("Needed (%)"),
        "times": tr("From this many sites"),
        "got_pct": tr("Reached (%)"),
        "worst_pct": tr("With any one site down (%)"),
        "worst_site": tr("Site that it needs most"),
        "passes": tr("Passes"),
        "reason": tr("Why it fails"),
        "item": tr("Item"),
        "count": tr("Count"),
        "unit_cost": tr("Each"),
        "cost": tr("Cost"),
        "model": tr("Model"),
        "price": tr("Price"),
    }
