"""Films the plan panel in the QGIS desktop, and writes docs/panel.gif: `make animation`."""

import tempfile
from pathlib import Path

from demo import write_jacksboro
from desktop import ROOT, drive
from PIL import Image

PATH = ROOT / "docs" / "panel.gif"
COLOURS = 128


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        write_jacksboro((folder := Path(name)) / "dem.tif")
        drive(folder, Path(__file__).with_name("animation_script.py"))
        files = sorted(folder.glob("frame *.png"))
        frames = [Image.open(each).convert("RGB") for each in files]
    # With one palette and no dithering, a frame stores only what has changed.
    (width, height), samples = frames[0].size, frames[::4]
    sheet = Image.new("RGB", (width, height * len(samples)))
    for place, sample in enumerate(samples):
        sheet.paste(sample, (0, height * place))
    palette = sheet.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in frames)
    durations = [int(each.stem.split()[-1]) for each in files]
    first.save(PATH, save_all=True, append_images=rest, duration=durations, loop=0)
    print(PATH)


if __name__ == "__main__":
    main()
