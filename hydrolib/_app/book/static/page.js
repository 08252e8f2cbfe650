// One notebook of the course, as a page of the book or in plain JupyterLab.

import { Bar } from "./bar.js";
import { dressCell } from "./cells.js";
import { codeCells, fill } from "./dom.js";
import { countOnlyEdits } from "./edits.js";
import { Place } from "./place.js";
import { Runner } from "./runner.js";

const PLACE_STORED_AFTER = 400; // ms of rest
const MOST_NAMES = 5;

export class Page {
  state = { name: "waiting" };
  #placeTimer;
  #busy;

  constructor(book, panel) {
    Object.assign(this, { book, panel });
    this.runner = new Runner(book, panel, (state) => this.#report(state));
    this.place = new Place(panel.content, () => this.#storePlaceSoon());
    this.place.restore(book.places[panel.context.path]);
    this.#drawEveryCell();
    this.#followHeadingLinks();
    this.#keepInputFromJupyterLab();

    const { book: label, book_tip: tooltip } = book.words.bar;
    const onClick = () => book.setPlain(false);
    this.switch = new book.lab.ToolbarButton({
      label,
      tooltip,
      onClick,
      className: "hl-book-return",
    });
    panel.toolbar.insertItem(0, "hydrolib-book", this.switch);

    const storePlace = () => document.hidden && this.#storePlace();
    document.addEventListener("visibilitychange", storePlace);
    panel.disposed.connect(() => {
      document.removeEventListener("visibilitychange", storePlace);
      this.#busy?.dispose();
    });

    this.dress();
    panel.context.ready.then(() => {
      countOnlyEdits(panel.context, () => this.isBook);
      panel.model.cells.changed.connect(() => queueMicrotask(() => this.#dressCells()));
      this.#dressCells();
    });
  }

  /** Its line in the contents. A notebook that is renamed has none, and is left alone. */
  get entry() {
    return this.book.entryAt(this.panel.context.path);
  }

  get isBook() {
    return Boolean(this.entry) && !this.book.plain;
  }

  get folder() {
    return this.panel.context.path.slice(0, -this.entry.path.length);
  }

  dress() {
    const { panel, entry } = this;
    panel.toggleClass("hl-book", this.isBook);
    panel.toggleClass("hl-book-chapter", entry?.kind === "course");
    this.switch.setHidden(!entry);
    // To change the tab's own label would rename the file.
    panel.title.dataset = {
      ...panel.title.dataset,
      "hl-kind": this.book.words.kinds[entry?.kind] ?? "",
    };
    this.bar?.remove();
    this.bar = this.isBook ? new Bar(this) : null;
    if (this.bar) panel.node.prepend(this.bar.node, this.bar.notice);
    this.#report(this.state);
    panel.fit(); // Lumino measured the toolbar and the page as the other view had them
  }

  async show() {
    await this.panel.revealed;
    if (this.book.current !== this) return;
    this.#storePlaceSoon();
    if (!this.isBook) {
      this.runner.wantKernel();
      if (document.activeElement === document.body) this.focus();
      await this.runner.examine().catch(console.warn); // to know the course's code before it is edited
      return;
    }
    this.focus();
    await this.runner.run();
  }

  focus() {
    this.panel.content.activeCell?.node.focus({ preventScroll: true });
  }

  async runCell(cell) {
    if (this.panel.model.dirty) await this.panel.context.save().catch(console.warn);
    await this.runner.runCell(cell);
  }

  headings() {
    const all = this.panel.content.node.querySelectorAll(
      ".jp-MarkdownCell :is(h1, h2, h3, h4, h5, h6)",
    );
    return [...all].filter((heading) => heading.offsetParent);
  }

  textOf(heading) {
    return heading.textContent.replace(/¶$/, "");
  }

  /** Scroll to the element that `find` gives, now or once it is drawn, and go on from there by keyboard. */
  goTo(find) {
    this.place.goTo(find);
    find()?.closest(".jp-Cell").focus({ preventScroll: true });
  }

  #report(state) {
    const wasRunning = this.state.name === "running";
    this.state = state;
    if (this.panel.isDisposed) return;
    this.panel.node.dataset.hlState = state.name;
    // Busy for the whole run, or the browser fetches its tab's icon anew twice for every cell.
    if (state.name !== "running") this.#busy?.dispose();
    else if (!wasRunning) this.#busy = this.book.app.status.setBusy();
    if (!(wasRunning && state.name === "running")) this.#dressCells();
    this.bar?.showProgress(state);
    this.bar?.showNotice(...this.#notice(state));
  }

  #notice({ name, unknown, cell }) {
    const { runner } = this;
    const words = this.book.words.notices;
    const showCode = (cell) => [words.show_code, () => this.goTo(() => cell.inputArea.node)];
    if (name === "asking") {
      const kinds = [...new Set(unknown.map(({ kind }) => kind))];
      const sentences = kinds.map((kind) => {
        const names = unknown.filter((item) => item.kind === kind).map((item) => item.name);
        if (names.length > MOST_NAMES) names.splice(MOST_NAMES, names.length, "…");
        return fill(words[kind], { names: names.join(", ") });
      });
      const allow = [words.allow, () => runner.allow(unknown.map(({ key }) => key))];
      return [sentences, unknown[0].cell ? [showCode(unknown[0].cell), allow] : [allow]];
    }
    if (name === "failed")
      return [[words.failed], [[words.show_error, () => this.goTo(() => cell.node)]]];
    if (name === "stopped" || name === "unreachable")
      return [[words[name]], [[words.run_again, () => runner.run()]]];
    const changed = codeCells(this.panel).find((cell) => runner.originOf(cell).origin === "user");
    return name === "live" && changed ? [[words.changed], [showCode(changed)]] : [[]];
  }

  #dressCells() {
    if (this.panel.isDisposed || !this.panel.context.isReady) return;
    for (const cell of this.panel.content.widgets) dressCell(cell, this);
  }

  /** JupyterLab's windowing guesses the heights of cells off the screen, and so loses the place. */
  #drawEveryCell() {
    const { panel } = this;
    const whole = (config) => ({ ...config, windowingMode: "none" });
    const setConfig = panel.setConfig.bind(panel);
    panel.setConfig = (config) => {
      setConfig({ ...config, notebookConfig: whole(config.notebookConfig) });
      this.#dressCells();
    };
    panel.content.notebookConfig = whole(panel.content.notebookConfig);
  }

  #followHeadingLinks() {
    const notebook = this.panel.content;
    const setFragment = notebook.setFragment.bind(notebook);
    // JupyterLab finds only a heading that is plain ASCII.
    const isOurs = (fragment) => this.isBook || /%[c-f]|[^ -~]/i.test(fragment);
    notebook.setFragment = async (fragment) => {
      if (!isOurs(fragment) || fragment.startsWith("#cell-id=")) return setFragment(fragment);
      const names = [fragment, decodeURIComponent(fragment.replace(/%(?![\da-f]{2})/gi, "%25"))];
      const isNamed = (heading) => names.includes(`#${this.textOf(heading).replaceAll(" ", "-")}`);
      this.goTo(() => this.headings().find(isNamed));
    };
    const follow = (event) => {
      const link = event.target.closest("a[href^='#']");
      if (!link || !isOurs(link.getAttribute("href"))) return;
      event.preventDefault();
      event.stopPropagation();
      notebook.setFragment(link.getAttribute("href"));
    };
    notebook.node.addEventListener("click", follow, true);
  }

  /** Outside a code editor, keys and clicks do what they do on any web page. Ctrl+S still saves. */
  #keepInputFromJupyterLab() {
    const { panel } = this;
    const inEditor = ({ target }) => target.closest(".jp-CodeCell .jp-InputArea-editor");
    const isSave = (event) => (event.ctrlKey || event.metaKey) && event.key === "s";
    const withhold = (event) =>
      this.isBook && !inEditor(event) && !isSave(event) && event.stopPropagation();
    for (const node of [panel.content.outerNode, panel.node]) {
      node.addEventListener("keydown", withhold);
      node.addEventListener("dblclick", withhold);
    }
    panel.node.addEventListener("contextmenu", (event) => this.isBook && event.stopPropagation());

    // JupyterLab's Shift+Enter would scroll on to the next cell, away from the result.
    const runInPlace = (event) => {
      const isRun =
        event.key === "Enter" && (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey);
      if (!(this.isBook && isRun && inEditor(event))) return;
      event.preventDefault();
      event.stopPropagation();
      this.runCell(codeCells(panel).find(({ node }) => node.contains(event.target)));
    };
    panel.node.addEventListener("keydown", runInPlace, true);
  }

  #storePlaceSoon() {
    const place = this.panel.context.isReady && this.place.stored;
    if (place) this.book.places[this.panel.context.path] = place;
    clearTimeout(this.#placeTimer);
    this.#placeTimer = setTimeout(() => this.#storePlace(), PLACE_STORED_AFTER);
  }

  #storePlace() {
    if (this.panel.isDisposed || !this.entry) return;
    const { path } = this.panel.context;
    this.book.tell("place", {
      path,
      place: this.book.places[path] ?? null,
      current: this.book.current === this,
    });
  }
}
