"""The parameters of a client's list: the requirements, and what is reported of them."""

from typing import Any

from qgis.core import QgsProcessingParameterMultipleLayers

from ...support.translation import tr
from .declare import TABLE, added, features_result, helped, number, switch
from .results import numbers


def requirement_layers(help_: str) -> Any:
    layers = QgsProcessingParameterMultipleLayers(
        "REQUIREMENTS", tr("Requirements"), TABLE, None, True
    )
    return helped(layers, help_)


def requirements(chooses: bool = True) -> list[Any]:
    help_ = tr(
        "Layers of districts, roads or assets. Each feature has to be covered, as its fields "
        "need_pct and times say."
    )
    if chooses:
        help_ += " " + tr(
            "For the fewest or cheapest sites that do so, set the target coverage to 0."
        )
    share = number(
        "REQUIRED_SHARE",
        tr("Share that a requirement needs (%)"),
        tr("For the features that have no need_pct."),
        90,
        highest=100,
    )
    survival = switch(
        "SURVIVE_LOSS",
        tr("With any one site down"),
        tr("The requirements, any target coverage and any network still hold if one site fails."),
        False,
    )
    return [requirement_layers(help_), *added(share, survival)]


def compliance() -> list[Any]:
    help_ = tr("A row for each requirement: what it needs and gets, and why it fails if it does.")
    return [
        features_result("COMPLIANCE", tr("Compliance"), help_, TABLE, optional=True),
        *failures(),
    ]


def failures() -> list[Any]:
    return numbers(REQUIREMENTS_FAILED=tr("Number of requirements that fail"))


def fewest() -> list[Any]:
    return numbers(
        FEWEST_POSSIBLE=tr("No set of sites meets what is asked below this count or cost")
    )
