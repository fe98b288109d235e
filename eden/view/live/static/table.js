// The table of observables. It holds only the rows in sight, and asks for others as it scrolls.

import { dragOrEdit, edit } from "./numbers.js";

const ROW_HEIGHT = 28, SPARE_ROWS = 10, MOST_ROWS = 200;
const [scroller, body, search, count, empty, caption] =
  ["scroller", "rows", "search", "count", "empty", "selected"].map((id) => document.getElementById(id));

export class Table {
  #rows = new Map();
  #selected = "";

  constructor(link) {
    this.link = link;
    scroller.addEventListener("scroll", () => this.look());
    new ResizeObserver(() => this.look()).observe(scroller);
    search.addEventListener("input", () => { scroller.scrollTop = 0; this.look(); });
  }

  look() {
    const first = Math.max(Math.floor(scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const rows = Math.min(Math.ceil(scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS, MOST_ROWS);
    this.link.send({ type: "look", search: search.value, first, rows, selected: this.#selected }, "look");
  }

  select(name) {
    caption.textContent = this.#selected = name;
    for (const row of this.#rows.values()) row.classList.toggle("selected", row.dataset.name === name);
    this.look();
  }

  resize({ total, found, first, rows }) {
    body.style.height = `${found * ROW_HEIGHT}px`;
    count.textContent = (found === total ? "" : `${found.toLocaleString()} of `) + total.toLocaleString();
    empty.textContent = found ? "" : total ? "No name matches." : "The model is empty. Try table = 100; at the prompt.";
    for (const [number, row] of this.#rows) {
      if (number < first || number >= first + rows) this.#rows.delete(number), row.remove();
    }
  }

  update(changed) {
    for (const [number, [name, kind, value, style, definition, note]] of Object.entries(changed)) {
      const row = this.#rows.get(Number(number)) ?? this.#newRow(Number(number));
      const [nameCell, valueCell, definitionCell] = row.children;
      Object.assign(row.dataset, { name, kind });
      row.classList.toggle("selected", name === this.#selected);
      nameCell.textContent = name;
      nameCell.title = `${name}: ${kind}`;
      valueCell.className = style;
      valueCell.dataset.value = value;
      if (!valueCell.firstElementChild) valueCell.textContent = value;
      const warning = kind === "definition" ? " That replaces its definition." : "";
      valueCell.title = style === "number" ? `Drag, or click to edit.${warning}` : style === "trouble" ? note : value;
      definitionCell.textContent = definition;
      definitionCell.title = `${definition}\n${note}`.trim();
    }
  }

  #newRow(number) {
    const row = document.createElement("div");
    Object.assign(row, { className: "row", role: "row", tabIndex: 0 });
    row.style.top = `${number * ROW_HEIGHT}px`;
    const [, cell] = ["name", "value", "formula"].map((className) =>
      row.appendChild(Object.assign(document.createElement("span"), { className, role: "cell" })));
    const isEditable = () => cell.className === "number" && !cell.firstElementChild;
    row.addEventListener("focus", () => this.select(row.dataset.name));
    row.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (step) event.preventDefault(), this.#rows.get(number + step)?.focus();
      if (event.key === "Enter" && isEditable()) event.preventDefault(), edit(cell, row.dataset.name, this.link);
    });
    cell.addEventListener("pointerdown", (event) => {
      if (event.button === 0 && isEditable()) dragOrEdit(cell, row.dataset.name, event, this.link);
    });
    const later = [...this.#rows.keys()].filter((other) => other > number);
    body.insertBefore(row, this.#rows.get(Math.min(...later)) ?? null);
    this.#rows.set(number, row);
    return row;
  }
}
