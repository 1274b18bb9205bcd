"""What each link's radios need to know: the power that arrives, and where to point the antennas."""

from typing import NamedTuple

import numpy as np

from ....core import Links, Paths
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reading.vectors.column_values import fields_of, read_values
from ..columns import GAIN, POWER
from ..site_list import ListedSite, SiteList


class Budget(NamedTuple):
    """The budgets of some links, named as their fields. The first mast of each link sends."""

    loss_db: np.ndarray
    rx_dbm: np.ndarray
    margin_db: np.ndarray
    from_azim: np.ndarray
    to_azim: np.ndarray
    from_tilt: np.ndarray
    to_tilt: np.ndarray


class Budgets:
    """Works out the budgets of links among masts whose tops have these elevations."""

    def __init__(self, inputs: Inputs, site_list: SiteList, tops: np.ndarray, paths: Paths) -> None:
        self._radio, self._tops, self._paths = inputs.radio, tops, paths
        self._compasses = inputs.grid.compasses([each.cell for each in site_list.observers])
        own = [_power_and_gain(inputs, each) for each in watched(site_list.members, inputs.log)]
        self._powers, self._gains = np.array(own, float).reshape(-1, 2).T

    def of(self, links: Links) -> Budget:
        radio, one, other = self._radio, links.first, links.second
        level = self._powers[one] + self._gains[one] + self._gains[other] - radio.extra_loss
        loss = self._paths.losses(one, other)
        received, length = level - loss, np.where(links.length > 0, links.length, np.nan)
        climb, sunk = (self._tops[other] - self._tops[one]) / length, radio.bend * length
        from_tilt, to_tilt = np.degrees(np.arctan([climb - sunk, -climb - sunk]))
        # A link of no length has no bearing: its `length` is NaN, and so is this sum.
        from_azim, to_azim = (
            self._bearings(*ends) + 0 * length for ends in ((one, other), (other, one))
        )
        margin = received - radio.sensitivity
        return Budget(loss, received, margin, from_azim, to_azim, from_tilt, to_tilt)

    def _bearings(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        way = self._compasses[other, 0] - self._compasses[one, 0]
        east, north = np.einsum("ij,ikj->ki", way, self._compasses[one, 1:])
        return np.degrees(np.arctan2(east, north)).round(9) % 360


def _power_and_gain(inputs: Inputs, site: ListedSite) -> tuple[float, float]:
    """Return the links' own, or else those of the site's sight, of its fields or of the dialog."""
    radio, sight = inputs.radio, site.observer.sight
    if POWER.of(sight) is not None:
        own = inputs.study.backhaul
        power = radio.power if own.own_power else POWER.of(sight)
        return power, radio.gain if own.own_gain else GAIN.of(sight)
    values = {POWER: radio.power, GAIN: radio.gain}
    far, far_gain = inputs.far_ends, inputs.study.sites.far_gain
    if far and far_gain is not None and site.origin and site.origin.features is far.features:
        values[GAIN] = far_gain
    if site.origin and radio.has_loss and inputs.study.sites.use_fields:
        features, record = site.origin
        given = read_values(features, record, fields_of(features, values))
        values |= {column: each.value for column, each in given.items()}
    return values[POWER], values[GAIN]
