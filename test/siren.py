"""A fourth kind of equipment, whole in one module: a siren that is heard within a distance."""

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from viewsite.algorithms.computing.siting_job import SitingJob
from viewsite.algorithms.equipment.interface import Equipment
from viewsite.algorithms.parameters import declare, effort, landscape, results, rules, sights
from viewsite.algorithms.reports.html import Section
from viewsite.algorithms.results.siting import Chosen, write_siting
from viewsite.algorithms.running.algorithm import About, Algorithm
from viewsite.algorithms.sites.columns import MAST, Column
from viewsite.algorithms.studies import parts, quantities
from viewsite.algorithms.studies.goals import PlanGoal
from viewsite.algorithms.studies.study import Study
from viewsite.core import Sight
from viewsite.core.internal import Bitset, Kind, distances, kind_of


@dataclass(frozen=True)
class Siren(Sight):
    CAN_BE_BURIED = False

    earshot: float = 300.0

    @property
    def range(self):
        return self.earshot


class Hearing(Kind):
    within_sight = False

    def views(self, terrain, aims):
        for each in aims:
            metres = distances(terrain.cell_size, each.cell, *np.indices(terrain.shape))
            yield Bitset.of(metres <= each.sight.earshot).trimmed()


@kind_of.register
def _(sight: Siren):
    return Hearing()


EARSHOT = Column(
    "earshot", float, lambda: "Heard within (m)", quantities.DISTANCE, "earshot", lambda: "earshot"
)


class Sirens(Equipment):
    name, sight, stored = "siren", Siren, ("earshot",)
    sight_columns, own_columns = MAST, (EARSHOT,)

    def words(self):
        answer = "{count} sirens are heard on {reached}."
        return super().words()._replace(many_sites="{count} sirens", answer_of_many=answer)

    def sections(self, evaluation):
        sites = (each for each in evaluation.sites.members if EARSHOT.of(each.observer.sight))
        rows = [(each.label, f"{each.observer.sight.earshot:g} m") for each in sites]
        return [Section("Sirens", columns=("Site", "Earshot"), rows=rows)] * bool(rows)


class SiteSirens(Algorithm):
    ID, ESSENTIALS = "sitesirens", ("INPUT", "EARSHOT")

    def about(self):
        return About("Site sirens", "siting", "Chooses where sirens are heard the most.", "", "")

    def declare(self):
        return [
            *landscape.terrain(),
            *landscape.demand(),
            declare.number("EARSHOT", "Heard within (m)", "", 300),
            *(each for each in sights.sight() if each.name() == "USE_POINT_FIELDS"),
            *rules.stop(),
            *rules.placement(),
            rules.candidates(),
            *effort.running(seeded=True),
            *results.siting_results("Sirens"),
            QgsProcessingOutputNumber("UPPER_BOUND", "Bound"),
        ]

    def study(self, arguments):
        running = parts.running(arguments, seeded=True)
        return Study(
            parts.landscape(arguments),
            PlanGoal.of_stop(parts.stop(arguments), running),
            Siren(earshot=arguments.number("EARSHOT")),
            demand=parts.demand(arguments),
            rules=parts.placement(arguments),
            sites=parts.sites(arguments, "EXISTING", "CANDIDATES"),
            effort=running,
        )

    def perform(self, job, outputs):
        found = (siting := SitingJob(job)).best(job.study.goal)
        write_siting(siting, outputs, Chosen(found, job.study.goal, found.bound))
