"""A report as one HTML file, with no network resources."""

import base64
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import jinja2

from ...support.translation import tr
from ..equipment.words import words_of_sight
from ..reading.log import Log
from ..sites.titles import percent_text
from .verdict import Verdict

TEMPLATE = Path(__file__).parents[2] / "resources" / "report.html"
# Longer lists are cut, and the layers hold the rest.
MOST_ROWS = 1000


class Section(NamedTuple):
    """A picture, a table or both. The first `text_columns` are set left, and the others right.

    A `gallery` holds small pictures, each with its caption.
    """

    title: str
    note: str = ""
    picture: bytes = b""
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    text_columns: int = 1
    gallery: Sequence[tuple[bytes, str]] = ()
    # The indexes of the rows that stand out as failures.
    failed: Collection[int] = ()

    def with_table(self, table: Mapping[str, Iterable[str]], text_columns: int = 1) -> "Section":
        """Return the section with a table, which is given as columns by their titles."""
        rows = list(zip(*table.values(), strict=False))
        return self._replace(columns=list(table), rows=rows, text_columns=text_columns)


class Page(NamedTuple):
    """What a report says of a result. Each of the `headline` is a figure and its meaning.

    Its first page holds the `sections` up to the first picture, and the `remarks`. The `method` is
    said in place of that of sight lines. If it has a `name`, the `title` goes into the byline.
    """

    title: str
    verdict: Verdict
    headline: Sequence[tuple[str, str]]
    sections: Sequence[Section | None]
    remarks: tuple[str, ...] = ()
    method: str = ""
    name: str = ""

    @property
    def heading(self) -> str:
        """The title, which must not promise what the verdict takes back."""
        title = self.name or self.title
        return tr("With reservations: {title}", title=title) if self.verdict.failures else title

    def saying(self, text: str) -> "Page":
        """Return the page with one more remark, unless that is empty."""
        return self._replace(remarks=(*self.remarks, text)) if text else self


class RunDetails(NamedTuple):
    """What a report says of its run. The `settings` are labels with their values."""

    byline: str
    summary: str
    settings: Sequence[tuple[str, str]]
    script: str


def percent(value: float | None) -> str:
    if value is None:
        return "–"
    return "<0.01%" if 0 < value < 0.005 else percent_text(value, 2)


def cut(count: int, shown: int) -> str:
    text = tr("These are the first {shown:,} of {count:,}; the layer holds them all.")
    return " " + text.format(shown=shown, count=count) if count > shown else ""


def render(page: Page, details: RunDetails, log: Log) -> str:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
    sections = list(filter(None, page.sections))
    first = next((place for place, each in enumerate(sections[:2], 1) if each.picture), 0)
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8")).render(
        page._asdict(),
        title=page.heading,
        leading=sections[:first],
        sections=sections[first:],
        byline=f"{page.title} · {details.byline}" if page.name else details.byline,
        method=[
            details.summary,
            page.method or words_of_sight().method,
        ],
        warnings=log.warnings,
        read=log.read,
        notes=log.notes,
        settings=Section(
            tr("Inputs and settings"),
            columns=(tr("Parameter"), tr("Value")),
            rows=details.settings,
            text_columns=2,
        ),
        script=details.script,
        words={
            "see_warnings": tr("Read the warnings below ({count}).", count=len(log.warnings)),
            "method": tr("Method"),
            "warnings": tr("Warnings"),
            "read": tr("What was read"),
            "notes": tr("Notes"),
            "repeat": tr("To repeat this run in the Python console"),
        },
    )
