"""What a report says about money: the bill of materials."""

from ...support.translation import tr
from ..sites.evaluation import Evaluation
from .html import Section
from .verdict import money


def bill_section(evaluation: Evaluation) -> Section | None:
    if (total := evaluation.cost) is None or not (items := evaluation.bill.items()):
        return None
    table = {
        tr("Item"): [*(each.item for each in items), tr("Total")],
        tr("Count"): [*(money(each.quantity) for each in items), ""],
        tr("Each"): [*("–" if e.unit_cost is None else money(e.unit_cost) for e in items), ""],
        tr("Cost"): [*(money(each.cost) for each in items), money(total)],
    }
    note = ""
    if evaluation.job.inputs.catalogue:
        note = tr("A mount is paid once, whatever it carries. That of an existing site is free.")
    if evaluation.job.inputs.access:
        note += " " + tr(
            "Access is the straight line to the nearest road or cable, for each mount."
        )
    return Section(tr("Bill of materials"), note.strip()).with_table(table)
