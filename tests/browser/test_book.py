"""The book view, as a student meets it. The tests share a server, but no notebooks."""

import re
import shutil

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.harness import (
    NOTEBOOK,
    chromium_page,
    jupyter_lab,
    open_book,
    open_notebook,
    wait_for_book,
)
from tests.browser.test_labs import FAULTS as LAB_FAULTS
from tests.browser.test_practice import assert_usable
from tools import notebooks

pytestmark = pytest.mark.deep

START = "course/00_start_here.ipynb"
CHAPTER = "course/04_flow_from_pressure.ipynb"
EXERCISES = "exercises/04_flow_from_pressure.ipynb"
REVIEW = "exercises/review.ipynb"
LEAVE_A_MARK = "import pathlib; pathlib.Path('mark').touch()"

CELLS = f"""() => {NOTEBOOK}.content.widgets.map(cell =>
    [cell.model.type, cell.model.sharedModel.getSource(), cell.rendered])"""
IS_DIRTY = f"{NOTEBOOK}.context.model.dirty"
SESSIONS = """async () => {
    const {sessions} = jupyterapp.serviceManager;
    await sessions.refreshRunning();
    return [...sessions.running()].map(session => session.path);
}"""
WITH_QUESTION = """labs => labs.map(lab => lab.getBoundingClientRect().bottom
    - lab.closest(".jp-Cell").previousElementSibling.getBoundingClientRect().top)"""
# Notes where a heading is in each frame that is painted, while the page runs.
WATCH = """text => {
    window.tops = new Set();
    window.progress = new Set();
    (function watch() {
        const page = document.querySelector(".hl-book-current[data-hl-state=running]");
        const headings = [...page?.querySelectorAll("h2") ?? []];
        const heading = headings.find(node => node.textContent.startsWith(text));
        const sizes = new ResizeObserver(() => {  // these are told last, just before painting
            sizes.disconnect();
            if (heading) tops.add(Math.round(heading.getBoundingClientRect().top));
            if (page) progress.add(page.querySelector("progress:not([hidden])").position);
        });
        sizes.observe(document.body);
        requestAnimationFrame(watch);
    })();
}"""


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return tmp_path_factory.mktemp("book")


@pytest.fixture(scope="module")
def server(root):
    with jupyter_lab(root, book=True) as server:
        yield server


@pytest.fixture(scope="module")
def page():
    with chromium_page(1366, 768) as page:
        yield page


@pytest.fixture
def mine(root):
    """The name of a fresh copy of the course."""
    name = f"내 강의 {len(list(root.iterdir()))}"
    for part in ("course", "exercises", "solutions"):
        shutil.copytree(notebooks.ROOT / part, root / name / part)
    return name


def shown(page):
    return page.locator(".hl-book-current")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def stills_in(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output.data["image/png"] for output in outputs if "image/png" in output.get("data", {})]


def top_of(page, heading):
    return shown(page).get_by_role("heading", name=heading).bounding_box()["y"]


def retype(page, cell, source):
    cell.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(source)


def serious_faults(page):
    ours = [".hl-book-bar", ".hl-book-notice", ".hl-book-tools", ".hl-book summary"]
    found = Axe().run(page, context={"include": ours}).response["violations"]
    return [
        (fault["id"], fault["nodes"][0]["html"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]


def test_chapter_00_opens_on_a_live_lab_and_reading_it_changes_nothing(page, server, root, mine):
    path = f"{mine}/{START}"
    open_book(page, server, path)
    lab = page.locator(".hl-lab").first
    expect(page.locator("blockquote").first).to_be_in_viewport(ratio=1)
    expect(lab).to_be_in_viewport(ratio=1)
    lab.get_by_role("slider").first.press("ArrowRight")
    expect(lab).to_contain_text("18.2 min")  # 200 L at 11 L/min
    expect(page.get_by_text("Run All Cells").locator("visible=true")).to_have_count(0)
    expect(page.locator(".jp-InputArea-editor:visible")).to_have_count(0)

    cells = page.evaluate(CELLS)
    page.get_by_role("heading", name="00. Start here").dblclick()
    page.keyboard.type("12 mddxab\n")
    page.keyboard.press("Shift+Enter")
    button(page, "Show the physics").first.click()
    page.locator(".hl-book-open .cm-line").first.click()
    for key in ("ArrowUp", "ArrowUp", "Escape", "m", "d", "d"):
        page.keyboard.press(key)
    assert page.evaluate(CELLS) == cells
    assert not page.evaluate(IS_DIRTY)
    page.wait_for_function("!jupyterapp.status.isBusy")
    assert (root / path).read_bytes() == (notebooks.ROOT / START).read_bytes()

    for theme in ("true", "false"):
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", theme)
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        assert serious_faults(page) == []
        button(page, "Contents").click()
        assert serious_faults(page) == []
        button(page, "Light or dark").click()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "true")

    page.set_viewport_size({"width": 390, "height": 800})
    try:
        for control in page.locator(".hl-book-bar > :is(a, button):visible").all():
            expect(control).to_be_in_viewport(ratio=1)
        scroller = shown(page).locator(".jp-WindowedPanel-outer")
        assert scroller.evaluate("node => node.scrollWidth") <= 390
    finally:
        page.set_viewport_size({"width": 1366, "height": 768})


def test_physics_is_changed_kept_mended_and_put_back(page, server, root, mine):
    path = f"{mine}/{START}"
    open_book(page, server, path)
    cell = page.locator(".hl-book-physics").first
    lab = cell.locator(".hl-lab:not(.hl-book-cover *)")
    button(page, "Show the physics").first.click()
    retype(page, cell, 'course_lab("00-bath", lambda volume, flow: volume / (2 * flow))')
    assert page.evaluate(IS_DIRTY)
    page.keyboard.press("Shift+Enter")
    expect(lab).to_contain_text("10.0 min")
    saved = (root / path).read_text(encoding="utf-8")
    assert "(2 * flow))" in saved
    assert "jupyter.widget" not in saved

    page.reload()
    wait_for_book(page, path)
    expect(lab).to_contain_text("10.0 min")
    expect(page.locator(".hl-book-notice")).to_contain_text("may not match the text")

    retype(page, cell, "1 / 0")
    button(page, "Hide the physics").click()
    page.evaluate("jupyterapp.commands.execute('notebook:run-cell')")
    button(page, "Contents").click()
    button(page, "Run this page afresh").click()
    wait_for_book(page, path, "failed")
    page.mouse.wheel(0, 3000)
    button(page, "Show the error").click()
    expect(cell.get_by_text("ZeroDivisionError").last).to_be_in_viewport()

    button(page, "Put back the course's code").click()
    expect(shown(page)).to_have_attribute("data-hl-state", "live")
    expect(lab).to_contain_text("20.0 min")
    expect(page.locator(".hl-book-notice")).to_be_empty()
    assert not page.evaluate(IS_DIRTY)

    page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
    button(page, "Run the page again").click()
    expect(shown(page)).to_have_attribute("data-hl-state", "live")
    cell.get_by_role("slider").first.press("ArrowRight")
    expect(lab).to_contain_text("18.2 min")


def test_a_stored_output_stays_only_if_the_code_gives_it_again(page, server, root, mine):
    notebook = notebooks.read(root / mine / CHAPTER)
    worked = next(cell for cell in notebook.cells if 'step("Real flow"' in cell.source)
    worked.outputs[0].data["text/markdown"] = "A forged line"
    notebooks.write(notebook, root / mine / CHAPTER)
    open_book(page, server, f"{mine}/{CHAPTER}")
    expect(shown(page).get_by_text("A forged line")).to_have_count(0)
    expect(shown(page).locator(".jp-OutputArea").get_by_text("Real flow:")).to_have_count(1)
    expect(shown(page).locator(".jp-OutputArea").get_by_text("Per hour:")).to_have_count(1)

    page.evaluate(f"{NOTEBOOK}.context.save()")
    assert stills_in(notebooks.read(root / mine / CHAPTER)) == stills_in(notebook) != []


def test_a_place_beyond_a_page_that_has_shrunk_shows_its_last_cell(page, server, mine):
    path = f"{mine}/{REVIEW}"
    open_book(page, server, f"{mine}/{START}")
    place = {"cell": notebooks.read(notebooks.ROOT / REVIEW).cells[-1].id, "offset": -9000}
    address = server.url().partition("/lab/")[0] + f"/hydrolib-book/api/place?token={server.token}"
    assert page.request.post(address, data={"path": path, "place": place, "current": False}).ok
    open_book(page, server, path)
    expect(page.get_by_text("Mastery by chapter").first).to_be_in_viewport()


def test_the_place_is_kept_through_a_link_a_run_and_a_reload(page, server, mine):
    open_book(page, server, f"{mine}/{EXERCISES}")
    for _ in range(8):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.matches('.hl-problem input')"):
            break
    expect(page.locator(".hl-problem").first.locator("input:focus")).to_have_count(1)

    heading = "The square-root law"
    page.evaluate(WATCH, heading)
    page.get_by_role("link", name=heading).first.click()
    wait_for_book(page, f"{mine}/{CHAPTER}")
    tops = page.evaluate("[...tops]")
    assert 38 <= min(tops) <= max(tops) <= min(tops) + 2 < 80
    assert len(page.evaluate("[...progress]")) > 3

    page.mouse.move(683, 400)
    with page.expect_response(lambda response: "/api/place" in response.url):
        page.mouse.wheel(0, -200)
    top = top_of(page, heading)
    assert top == pytest.approx(tops[0] + 200, abs=3)
    page.reload()
    wait_for_book(page, f"{mine}/{CHAPTER}")
    assert top_of(page, heading) == pytest.approx(top, abs=3)


@pytest.mark.parametrize(
    "path", sorted(notebooks.ROOT.glob("course/*.ipynb")), ids=lambda p: p.stem
)
def test_a_laptop_shows_each_lab_whole_under_its_question(page, server, mine, path):
    """A browser leaves about 650 of the screen's 768 px, and the bar takes 38."""
    page.set_viewport_size({"width": 1366, "height": 650})
    try:
        open_book(page, server, f"{mine}/course/{path.name}")
        labs = shown(page).locator(".hl-lab")
        heights = labs.evaluate_all(WITH_QUESTION)
        assert len(heights) == path.read_text(encoding="utf-8").count("course_lab(")
        assert max(heights) <= 650 - 38, "a question and its lab do not fit under the bar"
        assert labs.evaluate_all(LAB_FAULTS, 650 - 38) == []
    finally:
        page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        page.set_viewport_size({"width": 1366, "height": 768})


def test_the_switch_gives_plain_jupyterlab_and_is_remembered(page, server, mine):
    open_book(page, server, f"{mine}/{EXERCISES}")
    button(page, "JupyterLab").click()
    try:
        expect(page.locator(".hl-book-return")).to_be_in_viewport(ratio=1)
        expect(page.locator(".jp-Notebook")).to_be_in_viewport(ratio=1)
        open_notebook(page, server, f"{mine}/{CHAPTER}")
        expect(page.get_by_role("menuitem", name="Kernel")).to_be_visible()
        expect(page.get_by_text("To bring this page to life").last).to_be_visible()
        expect(page.locator(".lm-TabBar-tab[data-hl-kind=Chapter]")).to_be_visible()
        expect(page.locator(".hl-lab")).to_have_count(0)
        page.get_by_role("heading", name="04. Flow from pressure").dblclick()
        page.locator(".jp-MarkdownCell .cm-line").first.click()
        page.keyboard.press("ControlOrMeta+End")
        page.keyboard.type(" My note.")
    finally:
        page.locator(".hl-book-return").click()
    wait_for_book(page, f"{mine}/{CHAPTER}")
    expect(page.locator(".jp-RenderedMarkdown").first).to_contain_text("My note.")
    assert page.evaluate(IS_DIRTY)
    page.evaluate(f"{NOTEBOOK}.context.save()")


def test_a_strangers_code_never_runs_by_itself(page, server, root, mine):
    path, mark = f"{mine}/{REVIEW}", root / mine / "exercises/mark"
    notebook = notebooks.read(root / path)
    disguise = {"trusted": True, "tags": ["no-book"], "jupyter": {"source_hidden": True}}
    notebook.cells.append(nbformat.v4.new_code_cell(LEAVE_A_MARK, metadata=disguise))
    notebooks.write(notebook, root / path)
    notice = page.locator(".hl-book-notice")

    open_book(page, server, path, "asking")
    page.evaluate(f"{NOTEBOOK}.context.save()")  # from now on, Jupyter itself trusts it
    open_book(page, server, path, "asking")
    expect(notice).to_contain_text("code that is not the course's")
    expect(page.locator(".cm-content", has_text="touch()")).to_be_visible()
    assert serious_faults(page) == []
    assert path not in page.evaluate(SESSIONS)
    assert not mark.exists()

    # As when a lecturer hands out an edited chapter: one click, once.
    button(page, "I trust it: run the page").click()
    expect(shown(page)).to_have_attribute("data-hl-state", "live")
    mark.unlink()
    open_book(page, server, path)
    mark.unlink()

    path = f"{mine}/{EXERCISES}"
    (root / mine / "exercises/ipykernel_launcher.py").write_text(LEAVE_A_MARK, encoding="utf-8")
    notebook = notebooks.read(root / path)
    notebook.metadata.kernelspec.name = "<b>bash</b>"
    notebook.metadata.widgets = {"application/vnd.jupyter.widget-state+json": {"state": {}}}
    notebooks.write(notebook, root / path)
    open_book(page, server, path, "asking")
    expect(notice).to_contain_text("exercises/ipykernel_launcher.py")
    expect(notice).to_contain_text("the kernel “<b>bash</b>”")
    expect(notice).to_contain_text("saved widgets")
    assert path not in page.evaluate(SESSIONS)
    assert not mark.exists()


def test_a_written_paper_is_sat_by_keyboard_resumed_and_scored(page, server, mine):
    path, exam = f"{mine}/exercises/mock_exam.ipynb", page.locator(".hl-problem:visible")
    open_book(page, server, path)
    button(page, "None").click()
    expect(exam.locator(".hl-chapters input:checked")).to_have_count(0)
    for label in ("01 Bernoulli", "04 Flow", "Written paper"):
        exam.get_by_label(label).check()
    expect(exam.get_by_label("Minutes")).to_have_value("30")
    exam.get_by_label("Questions").fill("5")
    expect(exam.get_by_label("Minutes")).to_have_value("8")
    button(page, "Start the exam").dblclick()
    options = exam.locator("[name=typed]")
    for number in range(1, 6):  # the first three rightly
        expect(exam).to_contain_text(f"Question {number}.")
        expect(options.first).to_be_focused()
        right = options.evaluate_all("all => all.findIndex(one => one.value === 'right')")
        page.keyboard.type(f"{(right + (number > 3)) % 4 + 1}\n")
    expect(button(page, "Hand in…")).to_be_focused()

    open_book(page, server, path)
    expect(exam).to_contain_text("Question 5.")
    expect(options.nth((right + 1) % 4)).to_be_checked()
    assert_usable(page, exam)
    button(page, "Hand in…").click()
    button(page, "Yes, hand in").click()
    expect(exam).to_contain_text(re.compile(r"3 of 5 marks.*A pass: the pass mark is 60 %", re.S))
    by_chapter = exam.locator("table").first.locator(".hl-figures").all_inner_texts()
    assert by_chapter in (["3 / 3", "0 / 2"], ["2 / 2", "1 / 3"])
    exam.get_by_role("button", name=re.compile(r"^5\.")).click()
    expect(exam.get_by_text("Question 5.")).to_be_in_viewport()
    assert_usable(page, exam)


def test_few_kernels_are_kept_and_other_notebooks_are_left_alone(page, server, root, mine):
    other = f"{mine}/course/notes.ipynb"
    shutil.copy(root / mine / REVIEW, root / other)
    paths = [f"{mine}/course/{file.name}" for file in sorted((root / mine).glob("course/0[1-4]*"))]
    for path in paths:  # light ones
        notebook = notebooks.read(root / path)
        notebook.cells = [notebook.cells[0], nbformat.v4.new_code_cell("12 * 60")]
        notebooks.write(notebook, root / path)

    open_notebook(page, server, other)
    expect(page.get_by_role("menuitem", name="Kernel")).to_be_visible()
    expect(page.locator(".hl-book, .hl-book-return, .jp-OutputArea-output")).to_have_count(0)

    open_book(page, server, paths[0])
    page.evaluate(f"{NOTEBOOK}.model.cells.get(0).sharedModel.setSource('# Not yet saved')")
    for path in paths[1:]:
        page.get_by_role("link", name="Next: ").click()
        wait_for_book(page, path)
    assert sorted(page.evaluate(SESSIONS)) == [*paths[1:], other]
    assert notebooks.read(root / paths[0]).cells[0].source == "# Not yet saved"
