"""What some sites reach and what was left out, in the user's own units."""

from collections import Counter
from collections.abc import Iterator

from ...support.translation import tr
from ..reading.inputs import Inputs
from ..sites.coverage.tally import Count, Tally
from ..sites.evaluation import Evaluation
from ..sites.titles import percent_text

# A border may overlap the DEM's edge by a sliver, so smaller shares of an area go unsaid.
SLIVER = 0.005


def whole_of(inputs: Inputs) -> str:
    """Return what the coverage is a share of, to follow a percentage."""
    demand = inputs.study.demand
    if demand and demand.is_weighted:
        names = [demand.weight_field] * bool(demand.targets and demand.weight_field)
        names += inputs.demand.names[-1:] * bool(demand.weights)
        return tr("of the weight in “{name}”", name=" × ".join(names))
    return tr("of the targets") if Tally.is_needed(inputs) else tr("of the area to cover")


def is_ground(inputs: Inputs) -> bool:
    """Return whether the demand has an area, and is not only points and lines."""
    return inputs.targets is None or inputs.targets.has_polygons


def counts_of(tally: Tally | None) -> tuple[Count, Count]:
    """Return the points and the metres of line."""
    if tally and tally.points and tally.lines:
        return tally.points.total, tally.lines.total
    return Count(), Count()


def metres(part: float, whole: float) -> str:
    """Write a part of a length, which is never rounded up to the whole."""
    shown = round(part) if part > whole - 1e-6 else min(round(part), max(round(whole) - 1, 0))
    return tr("{part:,} of {whole:,.0f} m", part=shown, whole=whole)


def describe_reach(evaluation: Evaluation, before: float | None = None) -> str:
    count, coverage = len(evaluation.sites.members), evaluation.coverage
    if coverage is None:
        return _describe_joining(evaluation)
    words = evaluation.job.study.equipment.words()
    reached = describe_shares(evaluation, coverage)
    if before is not None:
        text = tr("Moving the sites raises the coverage from {before} to {after}.")
    elif evaluation.existing.members and (before := evaluation.existing_coverage) is not None:
        text = tr("{count:,} new sites raise the coverage from {before} to {after}.")
        if count == 1:
            text = tr("One new site raises the coverage from {before} to {after}.")
    else:
        count = len(evaluation.everyone.members)
        text = words.answer_of_one if count == 1 else words.answer_of_many
        return text.format(count=count, reached=reached)
    if coverage <= before:
        text = tr("The coverage stays at {after}.")
    text = text.format(count=count, before=percent_text(before), after=percent_text(coverage))
    return f"{text} {in_units(reached)}" if evaluation.tally else text


def in_units(reached: str) -> str:
    """Return the sentence that follows a percentage, and says what it is in the targets' units."""
    return tr("That is {reached}.", reached=reached)


def describe_shares(evaluation: Evaluation, coverage: float) -> str:
    """List what is covered: so many points, so many metres, and shares of weight and ground."""
    inputs, tally = evaluation.job.inputs, evaluation.tally
    (points, lines), parts = counts_of(tally), []
    if points.given:
        text = tr("{covered:,.0f} of {given:,.0f} points")
        parts.append(text.format(covered=points.covered, given=points.given))
    if lines.given:
        parts.append(tr("{metres} of line", metres=metres(lines.covered, lines.given)))
    ground = tally.ground if tally else None
    if ground is not None or is_ground(inputs) or not parts:
        parts.append(f"{percent_text(coverage)} {whole_of(inputs)}")
    if ground is not None and is_ground(inputs):
        parts.append(tr("{share} of the ground", share=percent_text(ground)))
    if len(parts) == 1:
        return parts[0]
    return tr("{others} and {last}", others=", ".join(parts[:-1]), last=parts[-1])


def describe_left_out(evaluation: Evaluation) -> Iterator[str]:
    """Yield a sentence on each kind of thing that was given, and that no figure counts."""
    inputs = evaluation.job.inputs
    if inputs.study.sites.observers:
        features = inputs.observers.features
        placed = {
            each.origin.record
            for each in evaluation.everyone.members
            if each.origin and each.origin.features is features
        }
        if lost := sorted(set(range(len(features.records))) - placed):
            text = tr("Sites with no place on the DEM ({count}) are left out: {names}.")
            yield text.format(count=len(lost), names=features.first_few(lost))
    if not (inputs.study.demand and (targets := inputs.targets)):
        return
    (points, lines), parts = counts_of(evaluation.tally), []
    if points.left_out:
        text = tr("{covered:,.0f} of {given:,.0f} points")
        parts.append(text.format(covered=points.left_out, given=points.given))
    if lines.left_out > 0.5:
        parts.append(tr("{metres} of line", metres=metres(lines.left_out, lines.given)))
    if parts:
        text = tr("Left out, as off the DEM, on nodata or water, buried or of no weight: {parts}.")
        yield text.format(parts="; ".join(parts))
    if targets.shapeless:
        yield tr("Targets with no shape ({count}) are left out.", count=targets.shapeless)
    if targets.has_polygons:
        unknown = 1 - (1 - targets.off_dem) * (1 - inputs.demand.totals(inputs.dem).on_nodata)
        if unknown > SLIVER:
            text = tr(
                "{share:.1%} of the targets' area is off the DEM or on nodata, and is left out."
            )
            yield text.format(share=unknown)


def describe_uncounted_ground(evaluation: Evaluation) -> str:
    """Say how much ground the settings leave out. That was asked for, so it is no failure."""
    inputs = evaluation.job.inputs
    if not (inputs.study.demand and is_ground(inputs)):
        return ""
    share = inputs.demand.totals(inputs.dem).left_out
    text = tr("That leaves out the {share:.1%} that is water, or under trees or buildings.")
    return text.format(share=share) if share > SLIVER else ""


def _describe_joining(evaluation: Evaluation) -> str:
    if (graph := evaluation.graph) is None:
        return tr("The plan has no site.")
    count = len(evaluation.sites.members)
    groups = graph.groups()[count:]
    text = tr("Relays: {count}. They join {joined} of the {total} points into one network.")
    joined = max(Counter(groups).values(), default=0)
    return text.format(count=count, joined=joined, total=len(groups))
