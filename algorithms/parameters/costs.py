"""The parameters of money: a budget, and what candidates, mounts and models cost."""

from typing import Any

from ...support.translation import tr
from .declare import ANY_SHAPE, TABLE, added, features, field, number, switch

ESSENTIALS = "BUDGET", "SITE_COST"


def budget() -> list[Any]:
    help_ = tr("What each candidate costs, such as the rent of a mast.")
    return [
        field("COST_FIELD", tr("Cost field"), help_, "CANDIDATES"),
        number(
            "BUDGET", tr("Budget (0 for none)"), tr("Above 0 it replaces the number of sites."), 0
        ),
    ]


def prices() -> list[Any]:
    return added(
        number(
            "SITE_COST",
            tr("Cost of a mount"),
            tr("Of a new mast, pole or bracket. Without a catalogue, it is all that a site costs."),
            None,
        ),
        features(
            "ACCESS",
            tr("Roads or cables"),
            tr("A new mount pays for the straight line to the nearest of these features."),
            ANY_SHAPE,
        ),
        number(
            "ACCESS_COST",
            tr("Cost of a metre from a road or cable"),
            tr("It is added to the cost of a new mount."),
            0,
        ),
        switch(
            "CANDIDATES_ONLY",
            tr("Only on the candidates"),
            tr("Untick it to let new masts on any allowed cell compete with the candidates."),
            True,
        ),
        features(
            "CATALOGUE",
            tr("Catalogue"),
            tr(
                "A table of up to 20 models to choose from, with the fields model and price, and "
                "any such as observ_hgt, radius, fov, pixels_w, pixels_h or power_dbm. The devices "
                "on one cell share its mount."
            ),
            TABLE,
        ),
    )
