// Runs a page, if the server knows all its code. The course's cells are sent together, which keeps
// the kernel at work while the page draws or the link is slow.

import { codeCells, sourceOf } from "./dom.js";
import { runInView, runUnseen, show } from "./outputs.js";

export class Runner {
  #done = new WeakSet(); // the cells that have run in this kernel
  #origins = new WeakMap();
  #queue = Promise.resolve();
  #kernelLife = 0; // counts the kernels lost, so that a run which one left behind ends quietly

  /** `report` is given each new state: {name, ...details}. */
  constructor(book, panel, report) {
    Object.assign(this, { book, panel, report, session: panel.sessionContext });

    // A hidden tab needs no kernel, and merely starting one can run a file in the notebook's folder.
    const initialize = this.session.initialize.bind(this.session);
    const wanted = new Promise((resolve) => {
      this.wantKernel = resolve;
    });
    this.session.initialize = () => wanted.then(initialize);

    this.session.statusChanged.connect((_, status) => {
      if (["restarting", "autorestarting", "dead"].includes(status)) this.#lose();
    });
    this.session.kernelChanged.connect((_, { oldValue, newValue }) => {
      if (oldValue && oldValue.id !== newValue?.id) this.#lose();
    });
  }

  /** {origin, original}, as the server last gave them. */
  originOf(cell) {
    return this.#origins.get(cell) ?? {};
  }

  /** Run what has not yet run. */
  run() {
    const life = this.#kernelLife;
    this.#queue = this.#queue
      .then(() => this.#runPending(life))
      .catch((error) => {
        console.warn(error);
        if (life === this.#kernelLife) this.report({ name: "unreachable" });
      });
    return this.#queue;
  }

  async runCell(cell) {
    await this.noteRun(cell);
    this.#done.delete(cell);
    await this.run();
  }

  noteRun(cell) {
    const { original } = this.originOf(cell);
    this.#done.delete(cell);
    return this.book.tell("ran", {
      path: this.panel.context.path,
      source: sourceOf(cell),
      original,
    });
  }

  async allow(keys) {
    await this.book.tell("allow", { keys });
    await this.run();
  }

  async restart() {
    if (this.session.session?.kernel) {
      const restarted = this.session.restartKernel();
      this.report({ name: "starting" });
      await restarted;
    }
    await this.run();
  }

  /** Ask the server about each cell's code as it stands. */
  async examine() {
    const cells = codeCells(this.panel);
    const sources = cells.map(sourceOf);
    const kernel = this.session.session?.kernel?.name ?? this.panel.model.defaultKernelName;
    const found = await this.book.ask("examine", {
      path: this.panel.context.path,
      kernel,
      sources,
      widgets: JSON.stringify(this.panel.model.getMetadata("widgets")),
    });
    const examined = cells.map((cell, index) => {
      const { original } = this.originOf(cell);
      this.#origins.set(cell, { original, ...found.cells[index] });
      return { cell, source: sources[index], kind: "cell", key: found.cells[index].key };
    });
    return { examined, others: found.others };
  }

  #lose() {
    this.#kernelLife += 1;
    this.#done = new WeakSet();
    this.#queue = Promise.resolve();
    if (!this.session.isRestarting) this.report({ name: "stopped" });
  }

  async #runPending(life) {
    const isOver = () => life !== this.#kernelLife || this.panel.isDisposed;
    if (isOver()) return;
    const { examined, others } = await this.examine();
    if (isOver()) return;
    const pending = examined.filter(({ cell }) => !this.#done.has(cell));
    const unknown = [...pending.filter(({ key }) => key), ...others];
    if (pending.length && unknown.length) return this.report({ name: "asking", unknown });

    if (pending.length && !this.session.session?.kernel) {
      this.report({ name: "starting" });
      this.wantKernel();
      await this.session.ready;
      if (!this.session.session?.kernel) await this.session.startKernel();
    }
    const isAsShipped = examined.every(({ cell }) => this.originOf(cell).origin === "course");
    // What was examined is all that may run.
    const isAsExamined = ({ cell, source }) => !cell.isDisposed && sourceOf(cell) === source;
    for (const [done, item] of pending.entries()) {
      const { cell } = item;
      const kernel = this.session.session?.kernel;
      if (isOver()) return;
      if (!kernel) return this.report({ name: "stopped" });
      if (!isAsExamined(item)) return this.#runPending(life);
      this.report({ name: "running", done, total: pending.length });
      for (const next of pending.slice(done)) {
        if (!isAsExamined(next) || this.originOf(next.cell).origin !== "course") break;
        next.result ??= runUnseen(next.cell, kernel, isAsShipped).catch(() => null);
      }
      const result = await item.result;
      if (isOver()) return;
      const worked = item.result
        ? result && !cell.isDisposed && show(cell, result)
        : await runInView(cell, this.session).catch(() => false);
      if (isOver()) return;
      if (!worked) return this.report({ name: "failed", cell });
      this.#done.add(cell);
    }
    this.report({ name: "live" });
  }
}
