"""What the coverage report hands back."""

from dataclasses import replace

import numpy as np

from ...core import Progress
from ...support.translation import tr
from ..plans.writer import Contents, write_plan
from ..reports.coverage_page import coverage_page
from ..reports.summary import tell_verdict
from ..reports.verdict import verdict_on
from ..reports.writer import write_report
from ..sites import columns, titles
from ..sites.coverage.assessment import Assessment
from ..sites.coverage.layers import gap_layer, view_layer, zone_layer
from ..sites.evaluation import Evaluation
from ..sites.layers import site_layer
from ..sites.results import write_figures
from ..studies.goals import PlanGoal
from ..writing.outputs import Outputs
from .siting import coverage_results

WEIGHTS = "TOTAL_WEIGHT", "COVERED_WEIGHT", "BACKUP_WEIGHT_SEEN", "TRIPLE_WEIGHT"
AREAS = "TOTAL_AREA", "COVERED_AREA", "BACKUP_AREA", "TRIPLE_AREA"


def write_coverage(
    evaluation: Evaluation, assessment: Assessment, outputs: Outputs, tracing: Progress
) -> None:
    job, account, count = evaluation.job, assessment.account, len(evaluation.sites.members)
    _write_layers(evaluation, assessment, outputs, tracing)
    outputs.titles.update(
        titles.of_layout(tr("{sites} assessed"), job.study, count, account.coverage)
    )
    title, asked = outputs.titles["OUTPUT"], job.study.goal
    verdict = verdict_on(evaluation)
    write_figures(evaluation, outputs)
    if outputs.wants("PLAN"):
        goal = PlanGoal.of_points(count, job.study.effort)
        goal = replace(goal, zones=asked.zones, zone_name=asked.zone_name)
        write_plan(evaluation, outputs, Contents(title, goal))
    if outputs.wants("REPORT"):
        write_report(outputs, coverage_page(evaluation, title, verdict))
    outputs.results.update(
        zip(WEIGHTS + AREAS, [*account.weight.tolist(), *account.area.tolist()], strict=True),
        **coverage_results(evaluation),
        TRIPLE_COVERAGE=float(account.percent(account.weight[3])),
        REDUNDANT_COUNT=int(account.redundant[assessment.existing :].sum()),
    )
    tell_verdict(evaluation, verdict)


def _write_layers(
    evaluation: Evaluation, assessment: Assessment, outputs: Outputs, tracing: Progress
) -> None:
    inputs, extras = evaluation.job.inputs, assessment.extras
    account, first = assessment.account, assessment.existing
    figures = evaluation.figures() | {
        columns.SEEN: account.percent(account.seen[first:]).tolist(),
        columns.SEEN_AREA: account.seen_area[first:].tolist(),
        columns.REDUNDANT: account.redundant[first:].tolist(),
    }
    outputs.table("OUTPUT", site_layer(inputs, evaluation.sites.members, inputs.observers, figures))
    if extras.zones:
        outputs.table("ZONE_COVERAGE", zone_layer(extras.zones))
    if extras.gaps:
        outputs.table("GAPS", gap_layer(extras.gaps, float(account.weight[0])))
    if views := extras.who_sees.views:
        seen = np.roll(account.percent(account.seen), -first).tolist()
        outputs.table("VIEWS", view_layer(inputs, inputs.observers, views, seen, tracing))
