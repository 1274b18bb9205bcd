"""What a report says about requirements: the compliance table, and the outage table."""

from collections import defaultdict

from ...core.internal import reaches
from ...support.translation import tr
from ..reading.log import first_few
from ..sites.compliance import Finding
from ..sites.evaluation import Evaluation
from .html import MOST_ROWS, Section, percent

# The requirements that fit on the first page beside the map, and those named in one cell.
ON_FIRST_PAGE, MOST_NAMED = 12, 8


def compliance_sections(evaluation: Evaluation) -> list[Section]:
    """Return the table for the first page, and the whole one if that cannot hold them all."""
    numbered = list(enumerate(evaluation.findings, 1))
    note = tr("The map marks each by its number, and those that fail in red.")
    if len(numbered) <= ON_FIRST_PAGE:
        return [_table(tr("Compliance"), note, numbered)] if numbered else []
    survives = evaluation.job.study.tender.survives_loss

    def ease(each: tuple[int, Finding]) -> tuple[bool, bool, float]:
        got = each[1].worst if survives else each[1].got
        return each[1].passes, got == 100, got - each[1].listed.need.share

    hardest = sorted(numbered, key=ease)
    text = tr(
        "Of the {count:,} requirements, these {shown} fail or have the least to spare. The next "
        "page lists more."
    )
    note += " " + text.format(count=len(numbered), shown=ON_FIRST_PAGE)
    first, note = _table(tr("Compliance"), note, hardest[:ON_FIRST_PAGE]), ""
    if len(numbered) > MOST_ROWS:
        text = tr("These are the first {shown:,} of {count:,}.")
        note, numbered = text.format(shown=MOST_ROWS, count=len(numbered)), hardest
    return [first, _table(tr("All requirements"), note, numbered)]


def _table(title: str, note: str, numbered: list[tuple[int, Finding]]) -> Section:
    shown = [each for _, each in numbered[:MOST_ROWS]]
    table = {
        tr("Requirement"): [f"R{number} {each.listed.name}" for number, each in numbered],
        tr("Result"): [tr("Pass") if each.passes else tr("FAIL") for each in shown],
    }
    if any(remarks := list(map(_remark, shown))):
        table[tr("Why")] = remarks
    texts = len(table)
    table[tr("Needed")] = list(map(_needed, shown))
    table[tr("Reached")] = [percent(each.got) for each in shown]
    table[tr("With any one down")] = [percent(each.worst) for each in shown]
    section = Section(title, note).with_table(table, texts)
    return section._replace(failed=[index for index, each in enumerate(shown) if not each.passes])


def outage_section(evaluation: Evaluation) -> Section | None:
    """Return for each site the requirements that are met with it, and not without."""
    findings, target = evaluation.findings, evaluation.target_finding
    if not (findings or target):
        return None
    lost, matters = defaultdict(list), set(evaluation.sites.numbers)
    named = [(each.listed.name, each.listed.need.share, each) for each in findings]
    named += [(tr("The target coverage"), evaluation.goal.target or 0, target)] if target else []
    for name, need, each in named:
        for site, share in each.without:
            matters.add(site.number)
            if reaches(each.got, need) and not reaches(share, need):
                lost[site.number].append(f"{name} ({percent(share)})")
    sites = [each for each in evaluation.everyone.members if each.number in matters][:MOST_ROWS]
    table = {
        tr("Without site"): [each.label for each in sites],
        tr("These fail, with what is left of each"): [
            first_few(lost[each.number], str, MOST_NAMED, "; ") or tr("None") for each in sites
        ],
    }
    note = tr("Sites on one cell fail together. What fails with all sites up is not listed.")
    return Section(tr("If a site fails"), note).with_table(table, 2) if sites else None


def _needed(finding: Finding) -> str:
    need = finding.listed.need
    text = tr("{share:g}% from {times} sites", share=need.share, times=need.times)
    return text if need.times > 1 else f"{need.share:g}%"


def _remark(finding: Finding) -> str:
    unknown = tr("{share:.0%} of it is off the DEM or on nodata.", share=finding.listed.unknown)
    return f"{finding.reason} {unknown * bool(finding.listed.unknown)}".strip()
