"""JupyterLab and the HTML pages, in Chromium."""

import os
import re
import subprocess
from contextlib import contextmanager

import nbformat
import pytest
from conftest import FIRST_CELL, LAUNCHER, ROOT

pytestmark = pytest.mark.slow


@contextmanager
def serving(tmp_path, *folder):
    """The address and token of JupyterLab."""
    folders = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")
    environment = os.environ | {name: str(tmp_path / name) for name in folders}
    command = [LAUNCHER, "lab", *folder, "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as server:
        try:
            lines = (
                re.search(r"(http://127\.0\.0\.1:\d+)/lab(\?token=\w+)", line)
                for line in server.stderr
            )
            yield next(found for found in lines if found).groups()
        finally:
            server.terminate()
            server.communicate()


@pytest.fixture
def lab(tmp_path):
    """The same, on a folder far from the library."""
    (tmp_path / "notebooks").mkdir()
    notebook = nbformat.read(ROOT / "notebooks/05-the-velocity-profile.ipynb", as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    notebook.cells.insert(2, nbformat.v4.new_code_cell("Figures.sketch()"))
    nbformat.write(notebook, tmp_path / "notebooks/lesson.ipynb")
    # This work notices Stop only after the kernel has ended its cell.
    endless = """Tabulate.over("i, x", new double[1000], i -> {
        for (long start = System.nanoTime(); System.nanoTime() - start < 2e9; ) {}
        return values(i); })"""
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in (FIRST_CELL, endless)]
    nbformat.write(notebook, tmp_path / "notebooks/endless.ipynb")
    with serving(tmp_path, tmp_path / "notebooks") as server:
        yield server


def run_all(lab, page, name):
    address, token = lab
    page.set_viewport_size({"width": 1200, "height": 5000})
    page.goto(f"{address}/lab/tree/{name}.ipynb{token}")
    page.get_by_text(re.compile(r"Java.* \| (Idle|Unknown)")).wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()


def check_the_slider(page):
    shown = page.locator("figure:visible")
    assert shown.all_inner_texts() == ["viscosity ratio = 0.2"]
    page.locator("input[type=range]").press("ArrowRight")
    assert shown.all_inner_texts() == ["viscosity ratio = 0.5"]
    assert shown.locator("img").evaluate("image => image.naturalWidth") > 0


def test_jupyterlab_runs_a_lesson(lab, page):
    run_all(lab, page, "lesson")
    page.get_by_text("○ one fluid in a tube: not yet").or_(
        page.locator(".jp-RenderedText[data-mime-type*=stderr]")
    ).wait_for()
    page.locator(".jp-RenderedLatex mjx-container").first.wait_for()
    assert page.locator(".jp-RenderedImage img").count() == 1
    check_the_slider(page)
    assert page.locator(".jp-RenderedText[data-mime-type*=stderr], mjx-merror").count() == 0
    assert page.outside == []


def test_stop_takes_the_progress_bar_away(lab, page):
    run_all(lab, page, "endless")
    bar = page.locator(".jp-OutputArea").get_by_text("tabulating [")
    bar.wait_for()
    page.get_by_role("menuitem", name="Kernel", exact=True).click()
    page.get_by_text("Interrupt Kernel", exact=True).click()
    page.get_by_text("interrupted").wait_for()
    bar.wait_for(state="detached", timeout=20_000)


def test_a_lessons_link_opens_the_manual(tmp_path, page):
    with serving(tmp_path) as (address, token):
        page.set_viewport_size({"width": 1200, "height": 9000})
        page.goto(f"{address}/lab/tree/00-tour.ipynb{token}")
        page.get_by_role("link", name="The derivation's language").click()
        page.get_by_role("heading", name="How it stays fast").wait_for(timeout=30_000)


def test_a_slider_works_in_a_stored_page(page):
    page.goto((ROOT / "build/html/05-the-velocity-profile.html").as_uri())
    check_the_slider(page)


def test_the_pages_show_their_mathematics_with_no_network(page):
    pages = sorted(ROOT.glob("build/html/[0-9]*.html")) + sorted(
        ROOT.glob("build/html/research/*.html")
    )
    assert len(pages) > 16
    typeset = 0
    for path in pages:
        page.goto(path.as_uri())
        page.wait_for_function(
            "MathJax.isReady && !MathJax.Hub.queue.pending && !MathJax.Hub.queue.queue.length"
        )
        typeset += page.locator("span.MathJax").count()
        assert page.locator(".MathJax_Error, .merror, .noError").count() == 0, path.name
        assert "\\begin" not in page.inner_text("body"), path.name
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert typeset > 300
    assert page.outside == []
