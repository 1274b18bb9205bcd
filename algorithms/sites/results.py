"""The results that every set of sites has, whichever algorithm hands it back."""

from ...support.translation import tr
from ..reading.log import first_few
from ..writing.outputs import Outputs
from .compliance import compliance_table
from .evaluation import Evaluation


def write_figures(evaluation: Evaluation, outputs: Outputs) -> None:
    findings = evaluation.findings
    failed = sum(not each.passes for each in findings)
    outputs.offer(COST=evaluation.cost, REQUIREMENTS_FAILED=failed)
    if names := [each.listed.name for each in findings if not each.passes]:
        text = tr("These requirements are not met ({count}): {names}.")
        evaluation.job.log.warn(text.format(count=failed, names=first_few(names, str)))
    if outputs.wants("COMPLIANCE"):
        if not findings:
            evaluation.job.log.warn(tr("There are no [REQUIREMENTS], so [COMPLIANCE] is empty."))
        outputs.table("COMPLIANCE", compliance_table(findings))
        text = tr(
            "Compliance, {met} of {count} met", met=len(findings) - failed, count=len(findings)
        )
        outputs.titles["COMPLIANCE"] = text
