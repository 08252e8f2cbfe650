"""Labs in the real JupyterLab, over a link that can be slowed, frozen and cut."""

import re
from contextlib import suppress
from types import SimpleNamespace

import nbformat
import psutil
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser import harness
from tests.browser.link import link_to
from tools.notebooks import ROOT

pytestmark = pytest.mark.deep

TRIALS = """
import time
from hydrolib.labs import Choice, Graph, Impossible, Lab, Readout, Slider, Switch

def trial(title, seconds):
    drawn = []

    def draw(pen, flow, size, pipe, on):
        time.sleep(seconds)
        drawn.append(flow)
        if flow == 500:
            raise Impossible("It <b>bursts</b>.")
        pen.point(flow, 1, label="유량")
        yield Readout("Flow", f"{flow:g}", "L/min")
        yield Readout("Rest", f"{size:.3g} {pipe} {on}")
        yield Readout("Redraws", len(drawn))

    controls = {
        "flow": Slider("A rather long name for a water flow", 0, 500, 0, step=5, unit="L/min"),
        "size": Slider("Size", 0.1, 1000, 10, log=True),
        "pipe": Choice("Pipe", {"Steel": "steel", "PVC": "pvc"}, "steel"),
        "on": Switch("On"),
    }
    graph = Graph("유량", (0, 500), "y", (0, 2))
    display(Lab(title, draw, controls=controls, panels=[graph], alt="A dot."))

trial("Quick", 0)
trial("Slow", 0.1)
"""
GATHER = f"""%%capture
import sys
sys.path.append({str(ROOT)!r})
from tools import labs, notebooks
chapters = [labs.labs_in(path) for path in sorted(notebooks.ROOT.glob("course/*.ipynb"))]
"""
COURSE = [GATHER, *("display(*chapters.pop(0))" for _ in ROOT.glob("course/*.ipynb"))]
# At every painted frame: is the picture whole, and does it pass for current only when it is?
WATCH = """lab => {
    const seen = window.seen = {blank: 0, mismatched: 0};
    (function watch() {
        const text = selector => lab.querySelector(selector).textContent;
        seen.blank += !(lab.querySelector("img").complete && lab.querySelector(".hl-now polygon"));
        seen.mismatched += !lab.querySelector(".hl-stale")
            && text(".hl-readouts b") !== `${text(".widget-readout")} L/min`;
        if (window.seen === seen) requestAnimationFrame(watch);
    })();
}"""
# Resolves when the kernel has sent nothing for a while: all work ahead is done.
QUIET = f"""() => new Promise(resolve => {{
    const kernel = {harness.KERNEL};
    let timer;
    const restart = () => {{
        clearTimeout(timer);
        timer = setTimeout(() => resolve(kernel.anyMessage.disconnect(restart)), 1000);
    }};
    kernel.anyMessage.connect(restart);
    restart();
}})"""
FAULTS = """(labs, room) => labs.flatMap(lab => {
    const box = lab.getBoundingClientRect(), faults = [];
    const parts = ".widget-label, .widget-readout, .noUi-base, select, button, .hl-readouts > *";
    for (const part of lab.querySelectorAll(`${parts}, .hl-results, .hl-stage`)) {
        const {left, top, right, bottom, width} = part.getBoundingClientRect();
        const outside = left < box.left || right > Math.min(box.right, innerWidth);
        const clipped = part.matches(".widget-readout, .widget-label")
            && part.scrollWidth > part.clientWidth + 1;
        const tiny = part.matches(".noUi-base") && width < 80;
        const strayed = part.matches(".widget-readout")
            && top >= part.previousSibling.getBoundingClientRect().bottom;
        const wrong = outside || bottom > box.bottom || clipped || tiny || strayed;
        if (width && wrong) faults.push(part.className);
    }
    if (box.height > room) faults.push(`${box.height} px high`);
    const scale = lab.querySelector(".hl-marks").getScreenCTM().a;
    if (scale < 0.7) faults.push(`drawn at ${scale}`);
    return faults.map(fault => `${lab.ariaLabel}: ${fault}`);
})"""


@pytest.fixture(scope="module")
def stand(tmp_path_factory):
    """One server and one browser for all these tests."""
    folder = tmp_path_factory.mktemp("labs")
    for name, cells in {"trials": [TRIALS], "course": COURSE}.items():
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        (folder / f"{name}.ipynb").write_text(nbformat.writes(notebook), encoding="utf-8")
    with (
        harness.jupyter_lab(folder) as server,
        link_to(server) as link,
        harness.chromium_page(1366, 650) as page,
    ):
        yield SimpleNamespace(link=link, page=page, notebook=None)


def opened(stand, notebook):
    stand.link.mend()
    stand.page.set_viewport_size({"width": 1366, "height": 650})
    if stand.notebook != notebook:
        harness.open_notebook(stand.page, stand.link.server, notebook)
    if stand.notebook != notebook or notebook == "trials.ipynb":
        harness.run_all(stand.page)
        expect(stand.page.locator(".hl-lab:not([role=group])")).to_have_count(0)
    stand.notebook = notebook
    return stand.page


@pytest.fixture
def quick(stand):
    return opened(stand, "trials.ipynb").get_by_role("group", name="Quick")


@pytest.fixture
def course(stand):
    return opened(stand, "course.ipynb")


def flow_of(lab):
    return lab.get_by_role("slider", name="water flow"), lab.locator(".hl-readouts b").first


def test_each_kind_of_control_moves_the_lab_and_reset_brings_all_back(quick):
    rest = quick.locator(".hl-readouts b").nth(1)
    quick.get_by_role("slider", name="Size").press("ArrowRight")
    quick.get_by_label("Pipe").select_option("PVC")
    quick.get_by_label("On", exact=True).uncheck()
    quick.locator(".widget-readout").first.fill("12.5")  # between two steps
    quick.page.keyboard.press("Enter")
    expect(rest).to_have_text("10.5 pvc False")  # 10 × 10^0.02
    expect(quick.locator(".hl-stale")).to_have_count(0)
    assert flow_of(quick)[1].inner_text() != "0 L/min"
    quick.get_by_role("button", name="Reset").click()
    expect(rest).to_have_text("10 steel True")
    expect(flow_of(quick)[1]).to_have_text("0 L/min")
    expect(quick.get_by_label("On", exact=True)).to_be_checked()
    expect(quick.locator(".widget-readout")).to_have_text(["0", "10.0"])


def test_frames_come_ahead_for_a_held_key_and_a_drag_over_a_slow_link(stand, quick):
    page, (handle, flow) = quick.page, flow_of(quick)
    stand.link.delay = 0.1
    quick.evaluate(WATCH)
    handle.hover()
    handle.focus()
    page.evaluate(QUIET)
    stand.link.frozen = True  # whatever is shown from here on was sent ahead
    for presses in range(1, 21):
        page.keyboard.down("ArrowRight")
        assert flow.inner_text() == f"{5 * presses} L/min"
    page.keyboard.up("ArrowRight")
    track = quick.locator(".noUi-base").first.bounding_box()
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + 0.9 * track["width"], track["y"], steps=25)
    page.mouse.up()
    assert 430 <= int(flow.inner_text().split()[0]) <= 470
    expect(quick.locator(".hl-stale")).to_have_count(0)

    quick.get_by_label("Pipe").select_option("PVC")  # not fetched for this flow
    expect(quick.get_by_role("status")).to_contain_text("Waiting for Python")
    expect(quick.locator(".hl-marks")).to_have_css("opacity", "0.25")
    stand.link.frozen = False
    expect(quick.locator(".hl-readouts")).to_contain_text("pvc")
    expect(quick.get_by_role("status", include_hidden=True)).to_be_empty()
    page.evaluate(QUIET)
    assert int(quick.locator(".hl-readouts b").last.inner_text()) < 150  # a track has 101
    assert page.evaluate("window.seen") == {"blank": 0, "mismatched": 0}


def test_a_slow_lab_works_nothing_ahead_leaves_no_backlog_and_never_flickers(quick):
    lab = quick.page.get_by_role("group", name="Slow")
    handle, flow = flow_of(lab)
    lab.evaluate(WATCH)
    handle.focus()
    handle.evaluate("""async handle => {
        for (let press = 0; press < 60; press++) {
            handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight", bubbles: true}));
            await null;
        }
    }""")
    expect(flow).to_have_text("300 L/min")
    lab.page.evaluate(QUIET)
    handle.press("ArrowRight")
    expect(flow).to_have_text("305 L/min")
    assert int(lab.locator(".hl-readouts b").last.inner_text()) < 8
    assert lab.page.evaluate("window.seen") == {"blank": 0, "mismatched": 0}


def test_only_the_editor_in_use_blinks_its_cursor(quick):
    editor = quick.page.locator(".jp-CodeCell .cm-editor").first
    editor.locator(".cm-line").first.click()
    expect(editor.locator(".cm-cursorLayer")).to_have_css("animation-name", re.compile("blink"))
    flow_of(quick)[0].focus()
    expect(editor.locator(".cm-cursorLayer")).to_have_css("animation-name", "none")


def test_hold_keeps_a_ghost_and_the_old_readouts(quick):
    (handle, flow), hold = flow_of(quick), quick.get_by_role("button", name="Hold")
    before = quick.locator(".hl-now").inner_html()
    hold.click()
    expect(hold).to_have_attribute("aria-pressed", "true")
    handle.press("ArrowRight")
    expect(quick.locator(".hl-readouts > *").first).to_have_text("Flow 5 L/min (was 0 L/min)")
    assert (
        quick.locator(".hl-ghost").inner_html() == before != quick.locator(".hl-now").inner_html()
    )
    handle.press("End")
    expect(quick.locator(".hl-note")).to_have_text("It <b>bursts</b>.")
    expect(quick.locator(".hl-readouts > *").first).to_have_text("Flow – (was 0 L/min)")
    hold.click()
    expect(hold).to_have_attribute("aria-pressed", "false")
    expect(quick.locator(".hl-ghost > *")).to_have_count(0)
    expect(flow).to_have_count(0)


def test_a_cut_link_is_told_and_the_lab_goes_on_when_it_is_back(stand, quick):
    stand.notebook = None  # JupyterLab may put up a dialog
    stand.link.cut()
    expect(quick.get_by_role("status")).to_contain_text("link to Python is cut")
    stand.link.mend()
    quick.page.evaluate(f"{harness.KERNEL}.reconnect()")  # by itself it can take half a minute
    expect(quick.get_by_role("status", include_hidden=True)).to_be_empty()
    quick.page.evaluate(QUIET)
    handle, flow = flow_of(quick)
    handle.dispatch_event("keydown", {"key": "PageUp"})
    expect(flow).to_have_text("25 L/min")


@pytest.mark.parametrize("end", ["restarted", "died", "shut down"])
def test_a_lab_whose_kernel_has_gone_says_so(stand, quick, end):
    page, stand.notebook = quick.page, None
    if end == "restarted":
        harness.restart_kernel(page)
    elif end == "died":
        for kernel in psutil.Process(stand.link.server.pid).children():
            with suppress(psutil.NoSuchProcess):
                kernel.kill()
        page.locator(".jp-Dialog button.jp-mod-accept").click()
    else:
        page.evaluate(f"{harness.NOTEBOOK}.sessionContext.shutdown()")
    expect(quick.get_by_role("status")).to_contain_text("Python has stopped")
    flow_of(quick)[0].press("PageUp")
    expect(quick.locator(".hl-marks")).to_have_css("opacity", "0.25")


def test_a_course_lab_follows_its_slider(course):
    lab = course.locator(".hl-lab", has_text="One measured point")
    expect(lab).to_contain_text("141.42 m³/h")
    before = lab.locator(".hl-marks").screenshot()
    lab.locator(".noUi-handle").first.press("ArrowRight")
    expect(lab).to_contain_text("143.18 m³/h")  # 100 × √2.05
    assert lab.locator(".hl-marks").screenshot() != before


@pytest.mark.parametrize(("width", "room"), [(1366, 520), (768, 2000), (390, 2000)])
def test_every_lab_fits_with_its_values_in_sight(course, width, room):
    """A laptop's 650 px, less JupyterLab's 70 and the question's 60, leave 520."""
    course.set_viewport_size({"width": width, "height": 650})
    if width < 1000:
        course.evaluate("window.jupyterapp.shell.collapseLeft()")
    labs = course.locator(".hl-lab")
    expect(course.locator(".hl-lab[data-narrow]")).to_have_count(labs.count() * (width < 1000))
    course.evaluate(harness.PAGE_SETTLED)
    assert labs.count() > 60
    assert labs.evaluate_all(FAULTS, room) == []


@pytest.mark.parametrize(("theme", "width"), [("Light", 390), ("Dark", 1366)])
def test_axe_finds_no_serious_fault_in_either_theme(quick, theme, width):
    page = quick.page
    page.set_viewport_size({"width": width, "height": 900})
    page.evaluate("window.jupyterapp.shell.collapseLeft()")
    page.evaluate(
        "theme => window.jupyterapp.commands.execute('apputils:change-theme', {theme})",
        f"JupyterLab {theme}",
    )
    card = "rgb(255, 255, 255)" if theme == "Light" else "rgb(17, 17, 17)"
    expect(quick).to_have_css("background-color", card)
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    quick.get_by_role("button", name="Hold").click()
    flow_of(quick)[0].press("End")
    expect(quick.locator(".hl-note")).to_be_visible()
    found = Axe().run(page, context=".hl-lab").response["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []
