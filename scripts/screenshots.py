"""Renew the pictures of the README: python scripts/screenshots.py"""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

import pitchline

PICTURES = Path(__file__).resolve().parent.parent / "docs/pictures"
EXAMPLES = Path(pitchline.__file__).parent / "examples"

if __name__ == "__main__":
    with sync_playwright() as playwright:
        program = shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=program, args=["--no-sandbox"])
        page = browser.new_page(viewport={"width": 1080, "height": 740})
        page.set_content(pitchline.analyze(EXAMPLES / "vl10.toml").to_html())
        page.screenshot(path=PICTURES / "report.png")

        command = [sys.executable, "-m", "pitchline", "serve", "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                page.set_viewport_size({"width": 1400, "height": 790})
                page.goto(server.stdout.readline().split()[3])
                page.get_by_role("slider", name="Oil level").fill("-70")
                page.wait_for_selector("body:not([aria-busy]):not(:has(.pending))")
                page.get_by_role("button", name="Pin", exact=True).click()
                page.wait_for_timeout(1000)  # the pin waits for the costly answers
                page.get_by_role("slider", name="Profile shift").fill("0.4")
                page.wait_for_selector("body:not([aria-busy]):not(:has(.pending))")
                page.screenshot(path=PICTURES / "workbench.png")
            finally:
                server.terminate()
