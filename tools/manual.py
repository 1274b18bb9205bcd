"""The manual as web pages, for the Help buttons.

Each algorithm has a page of its own, since Windows drops the fragment of a file's address.
"""

import re
from pathlib import Path

import markdown

ROOT = Path(__file__).parents[1]
PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title} · ViewSite</title><style>
body {{ font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 1rem }}
table {{ border-collapse: collapse }} img {{ max-width: 100% }}
th, td {{ text-align: left; vertical-align: top; padding: .4rem; border-bottom: 1px solid #ddd }}
pre {{ background: #f3f5f6; padding: .8rem; overflow-x: auto }}
</style></head><body><nav>
<a href="README.html">ViewSite</a> · <a href="tutorial.html">Towers</a> ·
<a href="cameras.html">Cameras</a> · <a href="radio.html">Radios</a> ·
<a href="tenders.html">Requirements</a> · <a href="glossary.html">Glossary</a> ·
<a href="methods.html">Which method?</a> · <a href="reference.html">All algorithms</a> ·
<a href="inputs.html">Inputs</a></nav>{body}</body></html>
"""


def help_pages() -> dict[str, str]:
    """Return the HTML of each page, by the name of its Markdown file or of its algorithm."""
    files = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    texts = {file.stem: file.read_text(encoding="utf-8") for file in files}
    for name, text in re.findall(
        r"## viewsite:(\w+)\n(.*?)(?=\n## |\Z)", texts["reference"], re.DOTALL
    ):
        text = re.sub(r"\*\*(.*?)\.\*\* ", rf"# \1\n\n`viewsite:{name}`\n\n", text, count=1)
        texts[name] = _spelled_out(text, texts["reference"])
    return {name: _page(text) for name, text in texts.items()}


def _spelled_out(text: str, reference: str) -> str:
    """Replace the list of shared parameters by their table, since a Help page is read alone."""
    header, rule, *rows = (
        reference.split("## Shared parameters\n\n")[1].split("\n\n")[0].split("\n")
    )
    shared = dict(row[2:].split(" | ", 1) for row in rows)

    def table(listed: re.Match[str]) -> str:
        rows = (f"| {name} | {shared[name.strip('*')]}" for name in listed[1].split(", "))
        return "\n".join([header, rule, *rows])

    return re.sub(r"\[Shared parameters\]\(.*?\): (.*)\.", table, text)


def _page(text: str) -> str:
    body = markdown.markdown(text, extensions=["tables", "fenced_code", "toc"])
    body = re.sub(r'href="(?:\.\./|docs/)?(\w+)\.md', r'href="\1.html', body)
    body = re.sub(r'src="(?:docs/)?', 'src="../docs/', body)
    return PAGE.format(title=re.findall(r"# (.*)", text)[0], body=body)
