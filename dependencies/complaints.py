"""The feedback of a run that has no dialog."""

from qgis.core import QgsProcessingFeedback


class Complaints(QgsProcessingFeedback):
    """A feedback that collects errors and warnings, so that the message bar can show them."""

    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)
