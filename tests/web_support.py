"""A workbench of the tests' own, on a free port, and the ways to use its page."""

import re
import subprocess
import sys
from contextlib import contextmanager

SLOW = 60_000  # ms


@contextmanager
def workbench(*arguments, cwd=None):
    command = [sys.executable, "-m", "pitchline", "serve", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=cwd) as server:
        try:
            yield server.stdout.readline().split()[3]
        finally:
            server.terminate()


def field(page, path):
    return page.locator(f'[id="case.{path}"]')


def answer(page, label):
    panel = page.locator("[data-panel]:visible")
    return panel.locator(".answer", has=page.get_by_text(label, exact=True)).locator("strong")


def choose(page, menu, entry):
    page.get_by_role("button", name=menu).click()
    page.locator(".menu > div:visible button", has_text=re.compile(f"^{entry}")).first.click()


def settled(page):
    page.wait_for_selector("body:not([aria-busy])", timeout=SLOW)


def downloaded(page, button, folder):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button).click()
    waiting.value.save_as(path := folder / waiting.value.suggested_filename)
    return path
