"""JupyterLab and the HTML pages, in Chromium."""

import os
import re
import subprocess

import nbformat
import pytest
from conftest import LAUNCHER, ROOT

pytestmark = pytest.mark.slow


@pytest.fixture
def lab(tmp_path):
    """The address and token of JupyterLab, on a lesson without its stored outputs."""
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "build").symlink_to(ROOT / "build")
    notebook = nbformat.read(ROOT / "notebooks/02-the-velocity-profile.ipynb", as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    nbformat.write(notebook, tmp_path / "notebooks/lesson.ipynb")
    folders = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")
    environment = os.environ | {name: str(tmp_path / name) for name in folders}
    command = [LAUNCHER, "lab", tmp_path / "notebooks", "--no-browser"]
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


def test_jupyterlab_runs_a_lesson(lab, page):
    address, token = lab
    page.set_viewport_size({"width": 1200, "height": 5000})
    page.goto(f"{address}/lab/tree/lesson.ipynb{token}")
    page.get_by_text(re.compile(r"Java.* \| (Idle|Unknown)")).wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()
    page.get_by_text("○ one fluid in a tube: not yet").or_(
        page.locator(".jp-RenderedText[data-mime-type*=stderr]")
    ).wait_for()
    page.locator(".jp-RenderedLatex mjx-container").first.wait_for()
    assert page.locator(".jp-RenderedImage img").count() == 1
    assert page.locator(".jp-RenderedText[data-mime-type*=stderr], mjx-merror").count() == 0
    assert page.outside == []


def test_the_pages_show_their_mathematics_with_no_network(page):
    pages = sorted(ROOT.glob("build/html/[0-9]*.html")) + sorted(
        ROOT.glob("build/html/research/*.html")
    )
    assert len(pages) > 12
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
