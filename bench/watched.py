"""One run through Processing in a process of its own, with the code of some folder.

    watched.py FOLDER ALGORITHM PARAMETERS

For each line of input it runs the algorithm, and prints its time, results and what it showed.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import headless


def main() -> None:
    folder, algorithm, parameters = sys.argv[1:]
    headless.ROOT = Path(folder)
    headless.start()
    import processing
    from qgis.core import QgsProcessingFeedback

    start = 0.0

    class Watching(QgsProcessingFeedback):
        def setProgressText(self, text: str) -> None:
            shown.append((time.perf_counter() - start, "stage", text))

        def pushInfo(self, text: str) -> None:
            shown.append((time.perf_counter() - start, "note", text))

    print("ready", flush=True)
    for line in sys.stdin:
        shown: list[tuple[float, str, Any]] = []
        feedback, given = Watching(), json.loads(parameters) | json.loads(line)
        Path(given["OUTPUT"]).unlink(missing_ok=True)
        feedback.progressChanged.connect(
            lambda percent: shown.append((time.perf_counter() - start, "bar", percent))  # noqa: B023
        )
        start = time.perf_counter()
        results = processing.run(f"viewsite:{algorithm}", given, feedback=feedback)
        print(json.dumps([time.perf_counter() - start, results, shown], default=str), flush=True)


if __name__ == "__main__":
    main()
