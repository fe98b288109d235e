// Hands each part of a frame to the part of the page that shows it.

import { Link } from "./link.js";
import { applyPatches } from "./patch.js";
import { forgetTyping, Picture } from "./picture.js";
import { Table } from "./table.js";

const NOTICE_TIME = 8000;
const [status, notice, stage, trouble, gallery, graph] =
  ["status", "notice", "stage", "trouble", "pictures", "graph"].map((id) => document.getElementById(id));
const pictures = new Map();
let noticeTimer = null, centredOn = null;

const link = new Link({
  onFrame: show,
  onRefusal: say,
  onState(state, words) {
    status.dataset.state = state;
    if (status.textContent !== words) status.textContent = words; // or a screen reader would say it at each frame
  },
});
const table = new Table(link);

graph.addEventListener("click", (event) => {
  const node = event.target.closest("[data-name]");
  if (node) table.select(node.dataset.name);
});

function say(text) {
  notice.textContent = notice.title = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => { notice.textContent = ""; }, NOTICE_TIME);
}

function startAfresh() {
  pictures.clear();
  gallery.replaceChildren();
  graph.replaceChildren();
  centredOn = null;
  forgetTyping();
  table.look();
}

function layOut({ pictures: listed, typed }) {
  for (const [name, picture] of pictures) {
    if (!listed.some(([other]) => other === name)) pictures.delete(name), picture.element.remove();
  }
  listed.forEach(([name, regions], place) => {
    if (!pictures.has(name)) pictures.set(name, new Picture(name, link));
    const picture = pictures.get(name);
    if (gallery.children[place] !== picture.element) gallery.insertBefore(picture.element, gallery.children[place] ?? null);
    picture.layOut(regions, typed);
  });
}

function showGraph(patches) {
  applyPatches(graph, patches);
  const chosen = graph.querySelector(".node:has(> [stroke-width='3'])");
  if (chosen && chosen.dataset.name !== centredOn) {
    const node = chosen.getBoundingClientRect(), pane = graph.getBoundingClientRect();
    graph.scrollBy((node.left + node.right - pane.left - pane.right) / 2, (node.top + node.bottom - pane.top - pane.bottom) / 2);
  }
  centredOn = chosen?.dataset.name;
}

function show(frame) {
  if (frame.tab) return startAfresh();
  if (frame.notice) say(frame.notice);
  if ("trouble" in frame) trouble.textContent = frame.trouble;
  if (frame.layout) layOut(frame.layout);
  if (frame.layout || "trouble" in frame) stage.hidden = !pictures.size && !trouble.textContent;
  for (const [name, patches] of frame.pictures ?? []) pictures.get(name).patch(patches);
  if (frame.table) table.resize(frame.table);
  if (frame.rows) table.update(frame.rows);
  if (frame.graph) showGraph(frame.graph);
}
