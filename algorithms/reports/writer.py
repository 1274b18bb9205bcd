"""Writes a page as a run's report."""

from ..plans.format.manifest import Manifest
from ..writing.outputs import Outputs
from .html import Page, render
from .settings import run_details


def write_report(
    outputs: Outputs, page: Page, name: str = "REPORT", plan: Manifest | None = None
) -> None:
    """Write the page. Any `plan` adds its stored settings and warnings to the run's own.

    Unless it has a name, it takes that of the plan that the run saves.
    """
    log, details = outputs.log, run_details(outputs.arguments)
    log.update(0)
    page = page._replace(name=page.name or outputs.plan_name)
    if plan:
        details = details._replace(settings=[*details.settings, *plan.settings])
        for each in plan.doubts:
            log.recall(each)
    outputs.page(name, page.heading, render(page, details, log))
