"""How many frames a second Chromium shows of a drawing that a clock moves, and how large they are."""

import tempfile
from pathlib import Path
from statistics import median

from tests.live.serving import Served, chromium, why_no_browser

NAMES = ("frames",)
FIGURES = 200
SECONDS = 3
_COUNT_BYTES = """
window.received = [];
window.WebSocket = class extends WebSocket {
  constructor(address) {
    super(address);
    this.addEventListener("message", (event) => received.push(event.data.length));
  }
};
"""
# A frame counts only if the browser painted, and the figure had moved since it last did.
_COUNT_FRAMES = """async (figure, seconds) => {
  let frames = 0, last = figure.outerHTML;
  const start = performance.now();
  received.length = 0;
  while (performance.now() - start < seconds * 1000) {
    await new Promise(requestAnimationFrame);
    frames += figure.outerHTML !== last;
    last = figure.outerHTML;
  }
  return [frames * 1000 / (performance.now() - start), received.reduce((a, b) => a + b, 0) / frames];
}"""


def drawing(moving):
    lines = ["tick = 0;", "%donald"]
    for n in range(FIGURES):
        turn = "tick! * 0.02" if n < moving else "0.0"
        lines += [f"circle c{n}", f"c{n} = circle({{500, 500}} + {{{50 + 2 * n} @ {n * 0.3:.1f} + {turn}}}, 12)"]
    return "\n".join([*lines, "%eden", "edenclocks = [[&tick, 16]];", ""])


def report(names, runs):
    if why := why_no_browser():
        print(f"frames: {why}")
        return
    print(f"frames, of {FIGURES} figures and a 16 ms clock (target: 30 a second)")
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        for moving in (FIGURES, 1):
            with Served(Path(scratch), drawing(moving), "-i", "--view") as served, browser.new_page() as page:
                page.add_init_script(_COUNT_BYTES)
                page.goto(served.address)
                figure = page.locator('#pictures [data-name="_c0"]')
                rates, sizes = zip(*(figure.evaluate(_COUNT_FRAMES, SECONDS) for _ in range(runs)), strict=True)
            print(f"  {moving:3} moving: {median(rates):3.0f} a second, {median(sizes):6,.0f} bytes each", flush=True)
