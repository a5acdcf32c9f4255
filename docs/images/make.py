"""Makes the README's pictures. It needs the `test` extra, Chromium and poppler's pdftoppm."""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import drafter
from drafter.resources import starters

HERE = Path(__file__).parent

with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    folder = Path(scratch)
    drafter.build(drafter.load(starters()["shaper"]), folder)
    for page, name in ((1, "kinematics"), (5, "gears")):
        options = ["-r", "50", "-f", str(page), "-gray", "-png", "-singlefile"]
        subprocess.run(["pdftoppm", *options, folder / "sheets.pdf", HERE / name], check=True)

    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    viewer = browser.new_page(viewport={"width": 1100, "height": 1100}, device_scale_factor=0.7)
    viewer.goto((folder / "index.html").as_uri())
    frames = []
    for frame in range(1, 360, 10):
        viewer.locator("#linkage input").fill(str(frame))
        viewer.locator("#linkage input").blur()
        frames.append(
            Image.open(io.BytesIO(viewer.locator("#linkage").screenshot())).convert("RGB")
        )
    palette = frames[0].quantize(32, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in frames)
    first.save(HERE / "motion.gif", save_all=True, append_images=rest, duration=100, loop=0)
