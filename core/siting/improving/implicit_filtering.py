"""Kelley's implicit filtering, for one site or a pair.

Step along a finite-difference gradient. A wide stencil does not feel the noise of single cells, and
it halves whenever none of its points is better than its centre.
"""

import numpy as np

from .turn import FORBIDDEN, Turn

# The lengths tried along the gradient, in widths of the stencil.
LINE_SEARCH = (2, 1, 0.5, 0.25)


def implicit_filtering(turn: Turn) -> np.ndarray:
    place, size = turn.place, np.tile(turn.size, len(turn.sites))
    value, width = turn.value(place), turn.radius / 2
    while width >= size.min() / 2:
        stencil = np.diag(np.maximum(np.rint(width / size), 1))
        trials = [*(place + stencil), *(place - stencil)]
        values = np.array([turn.value(trial) for trial in trials])
        if values.max() <= value:
            width /= 2
            continue
        # A forbidden side leaves a one-sided difference.
        ahead, behind = np.where(values == FORBIDDEN, value, values).reshape(2, -1)
        gradient = ahead - behind
        place_next, value_next = trials[int(values.argmax())], values.max()
        for length in LINE_SEARCH if gradient.any() else ():
            trial = np.rint(place + length * width / size * gradient / np.linalg.norm(gradient))
            if (found := turn.value(trial)) > value_next:
                place_next, value_next = trial, found
                break
        place, value = place_next, value_next
    return place
