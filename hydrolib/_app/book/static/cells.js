// How one cell looks in the book. Only classes and buttons are added: the file is not touched.

import { button, element, sourceOf, tagsOf } from "./dom.js";

const folds = new WeakMap();
// A lab's height gives way to the question above it. See --hl-question in book.css.
const questions = new ResizeObserver((entries) =>
  requestAnimationFrame(() => {
    for (const { target, contentRect } of entries)
      target.nextElementSibling?.style.setProperty("--hl-question", `${contentRect.height}px`);
  }),
);

export function dressCell(cell, page) {
  const { isBook } = page;
  const { origin } = page.runner.originOf(cell);
  const isCode = cell.model.type === "code";
  const isForeign = origin === "user" || origin === "unknown";
  cell.toggleClass("hl-book-omitted", tagsOf(cell).includes("no-book") && !isForeign);
  if (isCode) {
    if (!folds.has(cell)) folds.set(cell, new Fold(cell, page));
    folds.get(cell).update();
    if (isBook && isForeign) cell.inputHidden = false;
    return;
  }
  cell.syncEditable = false; // or the lock would be saved in the file
  cell.readOnly = isBook || cell.model.getMetadata("editable") === false;
  cell.syncEditable = !isBook;
  if (cell.model.type === "markdown") {
    cell.showEditorForReadOnly =
      !isBook && page.panel.content.notebookConfig.showEditorForReadOnlyMarkdown;
    if (isBook) cell.headingCollapsed = false;
    if (isBook && sourceOf(cell).startsWith(">")) questions.observe(cell.node);
  }
}

/** A lab's `physics`, `working` that only prints or draws, or code that is `shown` as part of the text. */
function roleOf(cell) {
  if (/^(\w+ = )?(course_lab|Lab)\(/m.test(sourceOf(cell))) return "physics";
  const isBare = ({ data = {} }) => Object.keys(data).every((type) => type === "text/plain");
  const outputs = cell.model.outputs.toJSON().filter((output) => output.output_type !== "error");
  // A lone call, such as Review(), makes a whole page, whatever was stored of it.
  const needsItsCode =
    outputs.length > 0 && outputs.every(isBare) && !/^\w+\(\)$/m.test(sourceOf(cell));
  return needsItsCode || tagsOf(cell).includes("solution") ? "shown" : "working";
}

class Fold {
  #chosen = null; // whether the reader opened it or closed it

  constructor(cell, page) {
    const words = page.book.words.code;
    Object.assign(this, { cell, page, words, role: roleOf(cell) });
    this.toggle = button("", () => this.#choose(), "hl-book-fold");
    this.restore = button(words.restore, () => this.#restore());
    this.remark = element("span", { className: "hl-book-remark" });
    const run = button(words.run, () => page.runCell(cell), "hl-book-run");
    const tools = element(
      "div",
      { className: "hl-book-tools" },
      this.toggle,
      run,
      this.restore,
      this.remark,
    );
    cell.addClass(`hl-book-${this.role}`);
    cell.ready.then(() => {
      cell.node.append(tools);
      cell.node.querySelector(".cm-content")?.setAttribute("aria-label", words.editor);
    });
    cell.model.sharedModel.changed.connect((_, change) => change.sourceChange && this.update());
  }

  update() {
    const { cell, words } = this;
    const { origin, original } = this.page.runner.originOf(cell);
    const isForeign = origin === "user" || origin === "unknown";
    const failed = this.page.state.cell === cell;
    this.isOpen =
      origin === "unknown" || this.role === "shown" || (this.#chosen ?? (isForeign || failed));
    cell.toggleClass("hl-book-open", this.isOpen);
    cell.toggleClass("hl-book-foreign", isForeign);
    if (failed) cell.removeClass("hl-book-omitted");
    const suffix = this.role === "physics" ? "_physics" : "";
    this.toggle.textContent = words[`${this.isOpen ? "hide" : "show"}${suffix}`];
    this.toggle.setAttribute("aria-expanded", this.isOpen);
    this.toggle.hidden = origin === "unknown" || this.role === "shown";
    this.restore.hidden = !original || original === sourceOf(cell);
    this.remark.textContent = isForeign ? words[origin] : "";
  }

  #choose() {
    this.#chosen = !this.isOpen;
    this.update();
    if (this.isOpen) this.toggle.scrollIntoView({ block: "nearest" });
  }

  #restore() {
    this.#chosen = true;
    this.toggle.focus({ preventScroll: true });
    this.cell.model.sharedModel.setSource(this.page.runner.originOf(this.cell).original);
    this.page.runCell(this.cell);
  }
}
