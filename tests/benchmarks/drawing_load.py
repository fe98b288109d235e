"""How long the command takes to load a DoNaLD model of 500 lines, start-up included."""

from statistics import median

from tests.benchmarks.timing import process_seconds

NAMES = ("drawing-load",)
DESKS = 25
DESK = """\
openshape desk{n}
within desk{n} {{
  int width, depth
  point sw, ne
  line top, side
  circle lamp
  label name
  width, depth = ~/size * {n} div 10, 40 + {n}
  sw = {{{n} * 30, 100}}
  ne = sw + {{width, depth}}
  top = [{{sw.1, ne.2}}, ne]
  side = if open! then [ne, ne + {{depth @ pi div {n}}}] else [ne, {{ne.1, sw.2}}]
  lamp = circle(midpoint(top) - {{0, depth div 2}}, sqrt(width) * 1.5)
  name = label("desk " // itos({n}), (sw + ne) div 2)
  ?A_desk{n}_lamp = "color=yellow,fill=solid";
}}
shape turned{n}
turned{n} = rot(trans(desk{n}, 0, 300), {{500, 500}}, {n} * 0.1)
point corner{n}
corner{n} = desk{n}/ne - desk{n}/sw.x
"""


def model():
    desks = "".join(DESK.format(n=n) for n in range(1, DESKS + 1))
    return f"open = 1;\n%donald\nint size\nsize = 100\n{desks}%eden\nwriteln(_corner{DESKS}[2]);"


def report(names, runs):
    seconds = median(process_seconds(model(), str(DESKS * 10)) for _ in range(runs))
    print(f"drawing-load: {len(model().splitlines())} lines in {seconds:.2f} s (target: at most 1.5)", flush=True)
