import html
import json
import os
import re
import shutil
import subprocess

import pytest
import spacy


@pytest.fixture(scope="session")
def nlp():
    """The shipped pipeline. Shared by all tests: do not change it."""
    return spacy.load("spacy_icenlp")


@pytest.fixture
def browse(tmp_path):
    """Opens a page in headless Chromium. Its script must make the body a JSON object."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("chromium is not on PATH")

    def browse(page):
        (tmp_path / "page.html").write_text(page, encoding="utf-8")
        flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom "
        flags += "--disable-background-networking --disable-component-update --window-size=900,900"
        flags += " --virtual-time-budget=5000"
        flags += " --no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
        profile, url = f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "page.html").as_uri()
        command = [browser, *flags.split(), profile, url]
        dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
        return json.loads(html.unescape(re.search("<body>(.*})", dom)[1]))

    return browse
