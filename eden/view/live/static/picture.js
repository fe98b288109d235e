// One picture, with the mouse, keys and text boxes over it.

import { applyPatches } from "./patch.js";

const BUTTON_BITS = [1, 4, 2]; // of `event.buttons`: left, middle, right
const KEY_CODES = new Map([["Backspace", 8], ["Tab", 9], ["Enter", 13], ["Escape", 27], ["Delete", 127]]);
const look = new CSSStyleSheet();
look.replaceSync(":host > svg { display: block; max-width: 100%; height: auto; }");

let typed = 0; // how many texts this connection has sent
export function forgetTyping() { typed = 0; }

export class Picture {
  #regions = [];
  #boxes = new Map();
  #buttons = 0;
  #position = null;

  constructor(name, link) {
    Object.assign(this, { name, link });
    this.element = document.createElement("figure");
    this.surface = this.element.appendChild(document.createElement("div"));
    this.surface.className = "surface";
    this.surface.tabIndex = 0;
    this.element.appendChild(document.createElement("figcaption")).textContent = name;
    // A tree of its own keeps its ids apart from those of other pictures.
    this.drawing = this.surface.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
    this.drawing.adoptedStyleSheets = [look];

    const on = (type, listener) => this.surface.addEventListener(type, listener);
    for (const type of ["pointerdown", "pointerup", "pointermove", "pointercancel"]) on(type, (event) => this.#point(event));
    on("pointerleave", (event) => this.#leave(event));
    on("mousedown", (event) => this.#focusTextBox(event));
    on("contextmenu", (event) => this.#regionUnder()?.isOn && !this.#isTextBox(event.target) && event.preventDefault());
    on("keydown", (event) => this.#key(event, "down"));
    on("keyup", (event) => this.#key(event, "up"));
  }

  patch(patches) {
    applyPatches(this.drawing, patches);
    this.#placeTextBoxes();
  }

  // While some typing has not been heard, the texts in `regions` are out of date.
  layOut(regions, heard) {
    this.#regions = regions;
    this.surface.classList.toggle("senses", regions.some((each) => each.isOn || each.tracks));
    const wanted = regions.filter((each) => each.text !== null && each.boxes.length);
    for (const [name, box] of this.#boxes) {
      if (!wanted.some((each) => each.name === name)) this.#boxes.delete(name), box.remove();
    }
    for (const { name, text } of wanted) {
      const box = this.#boxes.get(name) ?? this.#newTextBox(name);
      if (heard >= typed && box.value !== text) box.value = text;
    }
    this.#placeTextBoxes();
  }

  #newTextBox(name) {
    const box = this.surface.appendChild(document.createElement("textarea"));
    box.ariaLabel = name;
    box.spellcheck = false;
    box.addEventListener("input", () => {
      this.link.send({ type: "text", picture: this.name, window: name, text: box.value, serial: ++typed });
    });
    this.#boxes.set(name, box);
    return box;
  }

  #size() {
    const svg = this.drawing.firstElementChild;
    return ["width", "height"].map((side) => Number(svg?.getAttribute(side)) || svg?.viewBox.baseVal?.[side] || svg?.getBoundingClientRect()[side] || 1);
  }

  #placeTextBoxes() {
    for (const [name, box] of this.#boxes) {
      const [width, height] = this.#size();
      const [left, top, right, bottom] = this.#regions.find((each) => each.name === name && each.text !== null).boxes[0];
      const shares = { left: left / width, top: top / height, width: (right - left) / width, height: (bottom - top) / height };
      for (const [side, share] of Object.entries(shares)) box.style[side] = `${share * 100}%`;
    }
  }

  #isTextBox(element) { return element instanceof HTMLTextAreaElement; }

  #regionUnder() {
    if (!this.#position) return undefined;
    const { x, y } = this.#position;
    return this.#regions.find(({ boxes }) => boxes.some(([left, top, right, bottom]) => left <= x && x < right && top <= y && y < bottom));
  }

  #focusTextBox(event) {
    const box = this.#boxes.get(this.#regionUnder()?.name);
    if (box && event.target !== box) event.preventDefault(), box.focus();
  }

  #point(event) {
    const frame = this.surface.getBoundingClientRect(), [width, height] = this.#size();
    this.#position = { x: (event.clientX - frame.left) * width / frame.width, y: (event.clientY - frame.top) * height / frame.height };
    const under = this.#regionUnder();
    this.surface.style.cursor = !under?.isOn ? "" : under.text === null ? "pointer" : "text";
    // Keys go to the region under the pointer, unless something is being typed elsewhere.
    if (under?.isOn && !document.activeElement.matches("input, textarea")) this.surface.focus({ preventScroll: true });
    if (event.type === "pointerdown" && under?.text === null) this.surface.setPointerCapture(event.pointerId);
    if (event.button < 0 || event.pointerType !== "mouse" && event.type === "pointermove") {
      if (this.#regions.some((each) => each.tracks)) this.#send("move", 0, event, `move ${this.name}`);
      return;
    }
    // A second button comes as a move, so the buttons are compared with how they were.
    const bit = BUTTON_BITS[event.button];
    if (bit) this.#send(event.buttons & bit ? "press" : "release", event.button + 1, event, null, event.buttons ^ bit);
    this.#buttons = event.buttons;
  }

  #leave(event) {
    if (this.#position && this.#regions.some((each) => each.tracks)) this.#send("leave", 0, event);
    this.#position = null;
    this.#buttons = 0;
  }

  #key(event, type) {
    const code = [...event.key].length === 1 ? event.key.codePointAt(0) : KEY_CODES.get(event.key);
    if (code === undefined || this.#isTextBox(event.target) || !this.#regionUnder()?.isOn) return;
    if (!(event.ctrlKey || event.metaKey || event.key === "Tab")) event.preventDefault();
    this.#send(type, code, event);
  }

  #send(type, code, event, topic = null, buttons = this.#buttons) {
    const keys = [event.shiftKey, event.getModifierState("CapsLock"), event.ctrlKey, event.altKey];
    let state = keys.reduce((sum, isDown, place) => sum + (isDown << place), 0);
    BUTTON_BITS.forEach((bit, place) => { if (buttons & bit) state += 256 << place; });
    this.link.send({ type, picture: this.name, code, state, ...this.#position }, topic);
  }
}
