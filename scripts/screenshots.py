"""Renew the pictures of the README and the guides: python scripts/screenshots.py [NAME ...]"""

import io
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import ezdxf
from ezdxf.addons.drawing.matplotlib import qsave
from PIL import Image, ImageOps
from playwright.sync_api import Page, sync_playwright

import pitchline
from pitchline import Result, analyze, optimize, simulate_wear

DOCS = Path(__file__).resolve().parent.parent / "docs"
EXAMPLES = Path(pitchline.__file__).parent / "examples"
COLOURS = 128
PLOT_DPI = 84
SETTLED = "body:not([aria-busy]):not(:has(.pending))"


def example(name: str) -> Path:
    return EXAMPLES / f"{name}.toml"


def case_in(guide: str) -> dict:
    """The first case that a guide prints."""
    text = (DOCS / "guides" / f"{guide}.md").read_text(encoding="utf-8")
    return tomllib.loads(re.findall(r"```toml\n(.*?)```", text, re.DOTALL)[0])


def plots(result: Result, *names: str) -> Image.Image:
    """Side by side."""
    images = []
    for name in names:
        png = io.BytesIO()
        result.plot(name).savefig(png, format="png", dpi=PLOT_DPI)
        images.append(Image.open(png))
    size = sum(image.width for image in images), max(image.height for image in images)
    row, left = Image.new("RGB", size, "white"), 0
    for image in images:
        row.paste(image, (left, 0))
        left += image.width
    return row


@contextmanager
def browser_page(width: int, height: int) -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--no-sandbox", "--disable-lcd-text"]
        )
        yield browser.new_page(viewport={"width": width, "height": height})


def report_top(result: Result) -> Image.Image:
    with browser_page(1200, 760) as page:
        page.set_content(result.to_html())
        return Image.open(io.BytesIO(page.screenshot()))


def report_section(result: Result, title: str, most_height: int) -> Image.Image:
    with browser_page(1200, 2000) as page:
        page.set_content(result.to_html())
        page.get_by_label("Unfold all").check()
        anchor = page.locator("nav").get_by_role("link", name=title).get_attribute("href")
        image = Image.open(io.BytesIO(page.locator(anchor).screenshot()))
    top = image.convert("RGB").crop((0, 0, image.width, min(image.height, most_height)))
    return ImageOps.expand(top, 12, "white")


def drawing(case: dict) -> Image.Image:
    with TemporaryDirectory() as folder:
        pitchline.export(case, Path(folder, "gears.dxf"))
        layout = ezdxf.readfile(Path(folder, "gears.dxf")).modelspace()
        qsave(layout, Path(folder, "gears.png"), bg="#FFFFFF", size_inches=(12, 0), dpi=100)
        return Image.open(Path(folder, "gears.png")).convert("RGB")


def workbench() -> Image.Image:
    command = [sys.executable, "-m", "pitchline", "serve", "--port", "0"]
    with (
        browser_page(1560, 900) as page,
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
    ):
        try:
            page.goto(server.stdout.readline().split()[3])
            page.get_by_role("slider", name="Oil level").fill("-70")
            page.wait_for_selector(SETTLED)
            page.get_by_role("button", name="Pin", exact=True).click()
            page.wait_for_timeout(1000)  # the pin waits for the costly answers
            page.get_by_role("slider", name="Profile shift").fill("0.4")
            page.wait_for_selector(SETTLED)
            return Image.open(io.BytesIO(page.screenshot()))
        finally:
            server.terminate()


def fitted() -> Result:
    return pitchline.fit(example("calibration"), EXAMPLES / "calibration-wear.csv", vary=None)


def swept() -> Result:
    values = {"stage.1.driver.profile_shift": "-0.2:0.8:21", "stage.1.helix_angle": [0, 10, 20, 30]}
    return pitchline.sweep(example("minimal"), values)


PICTURES: dict[str, Callable[[], Image.Image]] = {
    "report": lambda: report_top(analyze(example("reducer"))),
    "workbench": workbench,
    "guide-agma": lambda: report_section(analyze(example("agma-reducer")), "AGMA and ISO", 900),
    "guide-cam": lambda: plots(analyze(example("cam-roller")), "pair", "pressure_angle"),
    "guide-clutch": lambda: plots(
        analyze(example("exponential-clutch")), "half_section", "effective_friction"
    ),
    "guide-contact": lambda: plots(
        analyze(case_in("contact")), "contact_pattern", "transmission_error_against_torque"
    ),
    "guide-drawing-data": lambda: report_section(
        analyze(case_in("drawing-data")), "Gear data for the drawing", 714
    ),
    "guide-export": lambda: drawing(case_in("drawing-data")),
    "guide-fit": lambda: plots(fitted(), "wear", "wear_to_the_limit"),
    "guide-load-history": lambda: plots(
        analyze(example("grc-750kw")), "load_spectrum", "duty_points"
    ),
    "guide-optimize": lambda: plots(optimize(example("size-pair")), "pareto_set"),
    "guide-plastics": lambda: plots(
        analyze(example("plastic-gear")), "tooth_temperature", "tooth_deflection"
    ),
    "guide-profile-pair": lambda: plots(
        simulate_wear(example("cam-tappet")), "worn_profiles", "change_of_the_followers_motion"
    ),
    "guide-rack": lambda: plots(analyze(example("rack")), "teeth_in_mesh"),
    "guide-sweep": lambda: plots(swept(), "efficiency", "min_S_H"),
    "guide-three-shaft": lambda: plots(optimize(example("truck-gearbox")), "layout", "ratio_split"),
    "guide-wear": lambda: plots(simulate_wear(example("fzg-worn")), "worn_teeth", "deepest_wear"),
    "guide-wind": lambda: plots(optimize(example("wind-750kw")), "layout", "ratio_split"),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or PICTURES:
        image = PICTURES[name]().convert("RGB")
        # Maximum coverage keeps the colours of thin lines, and k-means those of pale areas.
        small = image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
        small.save(DOCS / "pictures" / f"{name}.png", optimize=True)
