// Editing and dragging a number in the table.

const PIXELS_A_STEP = 3;

// A whole number moves in ones, and a real in its last decimal place, down to hundredths or a hundredth of its size.
export function stepped(text, steps) {
  if (/^-?\d+$/.test(text)) return String(BigInt(text) + BigInt(steps));
  const value = Number(text);
  const finest = value && Math.abs(value) < 1 ? 2 - Math.floor(Math.log10(Math.abs(value))) : 2;
  const written = text.includes("e") ? finest : text.split(".")[1]?.replace(/0+$/, "").length ?? 0;
  const places = Math.min(written, finest, 100);
  return (value + steps * 10 ** -places).toFixed(Math.max(places, 1));
}

// A press that does not move is a click, which edits.
export function dragOrEdit(cell, name, press, link) {
  const start = cell.dataset.value, done = new AbortController(), options = { signal: done.signal };
  let last = null;
  cell.setPointerCapture(press.pointerId);
  window.addEventListener("pointermove", (event) => {
    const steps = Math.trunc((event.clientX - press.clientX) / PIXELS_A_STEP) * (event.shiftKey ? 10 : 1);
    if (steps === (last ?? 0)) return;
    const fields = { type: "assign", name, value: stepped(start, steps) };
    if (last === null) link.send(fields);
    else link.send({ ...fields, continues: 1 }, `drag ${name}`);
    last = steps;
  }, options);
  window.addEventListener("pointercancel", () => done.abort(), options);
  window.addEventListener("pointerup", () => {
    done.abort();
    if (last === null) edit(cell, name, link);
  }, options);
}

export function edit(cell, name, link) {
  const input = document.createElement("input"), before = cell.dataset.value;
  let isCancelled = false;
  input.value = before;
  input.ariaLabel = `Value of ${name}`;
  input.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Enter" || event.key === "Escape") {
      isCancelled = event.key === "Escape";
      cell.parentElement.focus();
    }
  });
  input.addEventListener("blur", () => {
    if (!isCancelled && input.value !== before) link.send({ type: "assign", name, value: input.value });
    queueMicrotask(() => { cell.textContent = cell.dataset.value; });
  }, { once: true });
  cell.replaceChildren(input);
  input.focus();
  input.select();
}
