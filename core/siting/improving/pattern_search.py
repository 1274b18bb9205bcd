"""Pattern search: Algorithm 3 of Veenstra and Obraczka.

Try a step each way along both axes. Take the best if it gains, and otherwise halve the step.
"""

import numpy as np

from .turn import Turn, cells_of

PATTERN = np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)])


def pattern_search(turn: Turn) -> np.ndarray:
    place, step = turn.place, turn.radius
    while step >= turn.size.min():
        cells = cells_of(place + PATTERN * np.floor(step / turn.size))
        # The centre comes first, so it wins a tie.
        if best := int(np.argmax(turn.fitness(cells))):
            place = np.array(cells[best])
        else:
            step /= 2
    return place
