"""Writes dist/viewsite-VERSION.zip, for the plugin manager and the plugin repository."""

import configparser
import sys
import zipfile
from pathlib import Path

from manual import help_pages

ROOT = Path(__file__).parents[1]
CONTENTS = (
    "*.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "algorithms/**/*.py",
    "core/**/*.py",
    "dependencies/*.py",
    "panel/*.py",
    "support/*.py",
    "resources/**/*.*",
    "i18n/*.qm",
    "docs/*.*",
)


def write_package(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(exist_ok=True)
    path = folder / f"viewsite-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(file for pattern in CONTENTS for file in ROOT.glob(pattern)):
            if not file.name.startswith("."):
                archive.write(file, Path("viewsite") / file.relative_to(ROOT))
        for name, page in help_pages().items():
            archive.writestr(f"viewsite/help/{name}.html", page)
    return path


if __name__ == "__main__":
    print(write_package(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist"))
