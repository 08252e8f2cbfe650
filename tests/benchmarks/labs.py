"""Every lab in JupyterLab and Chromium, against the same figure under plain `interact`.

python -m tests.benchmarks.labs [CHAPTER ...] [--release CHECKOUT] [--openings]

Run it on an idle machine. docs/validation.md gives the method. Fails if a target is missed.
"""

import argparse
import math
import re
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

import psutil

from hydrolib._shared import cell
from hydrolib.labs import Choice, Lab, Slider
from hydrolib.labs._controls import widget_for
from hydrolib.labs._lab import model_of
from tests.browser import harness
from tests.browser.link import link_to
from tools.notebooks import ROOT

LEAST_GAIN, MOST_SLOWING, MOST_OPENING_SHARE = 15, 2, 0.5
EXAMINE = re.compile("/api/examine")
DELAY = 0.1  # seconds added to each round trip
PRESSES, BASELINE_PRESSES = 7, 3
ARM = """box => {
    window.elapsed = new Promise(resolve => {
        let pressed;
        addEventListener("keydown", e => { pressed = e.timeStamp; }, {capture: true, once: true});
        const picture = () => box.querySelector(".hl-now > *, .jp-RenderedImage img");
        const old = picture();
        const watcher = new MutationObserver(async () => {
            const now = picture();
            if (!now || now === old) return;
            watcher.disconnect();
            await now.decode?.();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
        });
        watcher.observe(box, {childList: true, subtree: true});
        setTimeout(() => resolve(null), 5000);
    });
}"""
RUN_CELL_UNDER = f"""async (box, source) => {{
    const notebook = {harness.NOTEBOOK}.content;
    const index = notebook.widgets.findIndex(cell => cell.node.contains(box)) + 1;
    const cell = {{cell_type: "code", source, metadata: {{trusted: true}}}};
    notebook.model.sharedModel.insertCell(index, cell);
    notebook.activeCellIndex = index;
    await window.jupyterapp.commands.execute("notebook:run-cell");
}}"""
DELETE_CELL = f"""box => {{
    const notebook = {harness.NOTEBOOK}.content;
    notebook.model.sharedModel.deleteCell(notebook.widgets.findIndex(c => c.node.contains(box)));
}}"""
LABS_DRAWN = f"""() => {harness.NOTEBOOK}.content.widgets
    .filter(cell => /^course_lab[(]/m.test(cell.model.sharedModel.getSource()))
    .every(({{node}}) => node.querySelector(".hl-lab .hl-marks *")
        && node.querySelector(".hl-lab img").complete)"""


def show_with_interact(number):
    """Runs in the chapter's kernel: lab `number` as a new pyplot figure for each move."""
    import matplotlib.pyplot as plt
    from ipywidgets import interact

    from tests.labs.pyplot_figure import draw_on

    owners = [getattr(c, "__self__", None) for _, cs in cell._shown.values() for c in cs]
    model = model_of([owner for owner in owners if isinstance(owner, Lab)][number])
    name, control = next(
        (name, control)
        for name, control in model.controls.items()
        if isinstance(control, Slider) or (isinstance(control, Choice) and control.slider)
    )

    def draw(value):
        value = control.options[value] if isinstance(control, Choice) else value
        pens = model.frame(model.opening() | {name: value}).pens
        draw_on(plt.figure(dpi=72), model.canvas, [*model.canvas.fixed, *pens])
        plt.show()

    interact(draw, value=widget_for(control))


def median_ms(page, box, presses, *, untimed=2, hold=0.08):
    """The slider walks towards its further end, so that a press meets a picture not yet seen."""
    box.evaluate("box => box.scrollIntoView({block: 'center'})")
    handle = box.locator(".noUi-handle").first
    handle.focus()
    times, key = [], None
    for _ in range(untimed + presses):
        low, now, high = handle.evaluate("h => [+h.ariaValueMin, +h.ariaValueNow, +h.ariaValueMax]")
        if key is None or not low < now < high:
            key = "ArrowRight" if now - low < high - now else "ArrowLeft"
        box.evaluate(ARM)
        time.sleep(0.05)
        page.keyboard.down(key)
        time.sleep(hold)  # keeps this script's own work off the cores while the picture comes
        page.keyboard.up(key)
        times.append(page.evaluate("window.elapsed"))
    handle.blur()
    # A step may leave the picture as it is (None), or an earlier step's picture come first (NaN).
    return median(ms for ms in times[untimed:] if ms and math.isfinite(ms))


def interact_ms(page, lab, number):
    path_setup = f"import sys; sys.path.append({str(ROOT)!r})"
    call = f"from tests.benchmarks import labs; labs.show_with_interact({number})"
    lab.evaluate(RUN_CELL_UNDER, f"{path_setup}\n{call}")
    box = page.locator(".widget-interact")
    box.locator("img").wait_for(state="attached")
    result = median_ms(page, box, BASELINE_PRESSES, untimed=1, hold=0.2)
    box.evaluate(DELETE_CELL)
    box.wait_for(state="detached")
    return result


def run_all(page):
    return lambda: harness.run_all(page)


def run_as_a_book(page):
    """As for Run All, the kernel has started and the page is laid out before the run begins."""
    page.route(EXAMINE, lambda _: None)
    with page.expect_request(EXAMINE):
        page.locator(".hl-book-return").click()
    page.evaluate(harness.PAGE_SETTLED)
    path = page.evaluate(f"{harness.NOTEBOOK}.context.path")

    def run():
        page.unroute(EXAMINE)  # which lets the held request go on
        harness.wait_for_book(page, path)

    return run


def leave_the_book(page):
    with page.expect_response(lambda response: "/api/view" in response.url):
        page.locator(".hl-book-switch").click()


@contextmanager
def opened(page, link, path, prepare=run_all):
    """Yields the seconds from the run's start in a new kernel until the chapter is wholly live."""
    harness.open_notebook(page, link.server, path.relative_to(ROOT))
    run = prepare(page)
    started = time.perf_counter()
    run()
    page.wait_for_function(LABS_DRAWN, timeout=30_000)
    yield time.perf_counter() - started
    link.mend()
    page.evaluate(f"{harness.NOTEBOOK}.sessionContext.shutdown()")


def with_sliders(page):
    labs = enumerate(page.locator(".hl-lab").all())
    return [(number, lab) for number, lab in labs if lab.locator(".noUi-handle").count()]


def measure(page, link, book, release, path, sliders):
    """Print and return a chapter's figures, and those of each of its labs."""
    with opened(page, link, path) as first:
        kernels = psutil.Process(link.server.pid).children()
        megabytes = max(kernel.memory_info().rss for kernel in kernels) / 1e6
        link.delay = DELAY
        delayed = {number: median_ms(page, lab, PRESSES) for number, lab in sliders(page)}
    labs = []
    with opened(page, link, path) as second:
        for number, lab in sliders(page):
            ours, theirs = median_ms(page, lab, PRESSES), interact_ms(page, lab, number)
            labs.append(
                {
                    "a lab, ms": ours,
                    "with the delay, ms": delayed[number],
                    "under interact, ms": theirs,
                    "times as fast": theirs / ours,
                }
            )
            print_row(labs[-1], lab.locator(".hl-title").text_content())
    with opened(page, book, path, run_as_a_book) as as_a_book:
        leave_the_book(page)
    chapter = {"first opening, s": first, "second opening, s": second, "kernel, MB": megabytes}
    chapter["in the book view, s"] = as_a_book
    if release:
        with opened(page, release, path) as before:
            chapter |= {"the release, s": before, "share of the release": second / before}
            chapter["the book view's share"] = as_a_book / before
    print_row(chapter, path.stem)
    return chapter, labs


def print_row(figures, name):
    print(
        f"{name}: " + "; ".join(f"{key} {value:.2f}" for key, value in figures.items()), flush=True
    )


def summary(rows):
    """Print the least, median and greatest of each figure, and return the medians."""
    columns = {
        key: [row[key] for row in rows if key in row] for key in max(rows, key=len, default=())
    }
    for key, values in columns.items():
        print(f"| {key} | {min(values):.2f} | {median(values):.2f} | {max(values):.2f} |")
    return {key: median(values) for key, values in columns.items()}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chapters", nargs="*", type=int)
    parser.add_argument("--release", type=Path, help="a checkout to compare the openings with")
    parser.add_argument("--openings", action="store_true", help="time no slider")
    options = parser.parse_args()
    sliders = (lambda _: []) if options.openings else with_sliders
    paths = sorted(ROOT.glob("course/*.ipynb"))
    paths = [p for p in paths if not options.chapters or int(p.name[:2]) in options.chapters]
    harness.UNWINDOWED.clear()  # scroll as it does for a student
    with ExitStack() as stack:
        page = stack.enter_context(harness.chromium_page(1380, 900))

        def serve(root, book=False):
            server = harness.jupyter_lab(root, {"PYTHONPATH": root.resolve()}, book)
            return stack.enter_context(link_to(stack.enter_context(server)))

        def in_release(path):
            return options.release and (options.release / path.relative_to(ROOT)).is_file()

        link, release = serve(ROOT), options.release and serve(options.release)
        book = serve(ROOT, book=True)
        harness.open_book(page, book.server, paths[0].relative_to(ROOT))
        leave_the_book(page)
        page.evaluate(f"{harness.NOTEBOOK}.sessionContext.shutdown()")
        for path in [path for path in paths if in_release(path)][:1]:
            with opened(page, release, path):
                pass  # it keeps nothing of a chapter, so after this every opening is a second one
        found = [
            measure(page, link, book, in_release(path) and release, path, sliders) for path in paths
        ]
    labs = [lab for _, some in found for lab in some]
    print(f"\n| {len(labs)} labs in {len(found)} chapters | least | median | greatest |")
    medians = summary(labs) | summary([chapter for chapter, _ in found])
    return (
        medians.get("times as fast", LEAST_GAIN) >= LEAST_GAIN
        and medians.get("with the delay, ms", 0) <= MOST_SLOWING * medians.get("a lab, ms", 0)
        and medians.get("the book view's share", 0) <= MOST_OPENING_SHARE
    )


if __name__ == "__main__":
    sys.exit(not main())
