"""The folded graph as SVG."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

from eden.host.host_view import HostView
from eden.maintainer.views import ObservableView
from eden.plugin.markup import escaped
from eden.values.fitting import clipped, columns, printable
from eden.view.folding import FoldedGraph, folded_graph
from eden.view.labels import is_troubled, kind_of, state_of
from eden.view.layout import Spot, lay_out

MOST_NODES = 200
_LONGEST_LABEL = 28
_LETTER, _PADDING, _HEIGHT, _ROW, _GAP, _MARGIN = 7.9, 12, 42, 58, 64, 16
_INK, _FAINT = "#1f2933", "#7b8794"
# The fill and the outline.
COLOURS = {
    "variable": ("#fff6dd", "#c99a1c"),
    "definition": ("#e5f0fc", "#4a86c8"),
    "action": ("#e4f6e8", "#43995a"),
    "function": ("#f1f2f4", "#8a94a0"),
    "trouble": ("#fde8e6", "#d0453a"),
}


def colours_of(node: ObservableView) -> tuple[str, str]:
    return COLOURS["trouble" if is_troubled(node) else kind_of(node)]


def graph_svg(host: HostView, names: Iterable[str] = ()) -> str:
    """The graph around these names, or of the whole model. Each node is a `g` with a `data-name`."""
    return as_svg(folded_graph(host, names, MOST_NODES))


def as_svg(graph: FoldedGraph) -> str:
    nodes = list(graph.sources)
    numbers = {node: number for number, node in enumerate(nodes)}
    layout = lay_out(len(nodes), [(numbers[source], numbers[target]) for source, target in graph.edges])
    labels = [
        [clipped(printable(text), _LONGEST_LABEL) for text in (node.name, state_of(node, graph.show)[1])]
        for node in nodes
    ]
    spots = [*layout.nodes.values(), *(bend for route in layout.routes.values() for bend in route)]
    widths = [40.0] * (max((spot.column for spot in spots), default=0) + 1)
    for number, (column, _) in layout.nodes.items():
        widths[column] = max(widths[column], max(map(columns, labels[number])) * _LETTER + 2 * _PADDING)
    lefts = list(accumulate((width + _GAP for width in widths), initial=float(_MARGIN)))

    def span(spot: Spot) -> tuple[float, float, float]:
        """Its left, right and middle."""
        return lefts[spot.column], lefts[spot.column] + widths[spot.column], _MARGIN + spot.row * _ROW + _HEIGHT / 2

    body = [
        _edge([span(spot) for spot in (layout.nodes[source], *route, layout.nodes[target])])
        for (source, target), route in layout.routes.items()
    ]
    body += [_node(node, labels[n], node in graph.chosen, *span(layout.nodes[n])) for node, n in numbers.items()]
    width = lefts[-1] - _GAP + _MARGIN
    height = max((span(spot)[2] + _HEIGHT / 2 for spot in spots), default=0) + _MARGIN
    if graph.left_out or not nodes:
        note = f"{graph.left_out:,} more are not shown" if nodes else "the model is empty"
        body.append(f'<text x="{_MARGIN}" y="{height + 10:.0f}" fill="{_FAINT}">{note}</text>')
        width, height = max(width, len(note) * _LETTER + 2 * _MARGIN), height + 26
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
            f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="Menlo, Consolas, monospace" font-size="13">',
            '<defs><marker id="eden-arrow" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="6" markerHeight="6" '
            f'orient="auto"><path d="M0 0L8 4L0 8z" fill="{_FAINT}"/></marker></defs>',
            '<rect width="100%" height="100%" fill="#fff"/>',
            *body,
            "</svg>\n",
        ]
    )


def _edge(spans: list[tuple[float, float, float]]) -> str:
    """It curves only in the gaps between columns, and so keeps clear of the boxes."""
    left, right, y = spans[-1]
    path = f"M{spans[0][1]:.1f} {spans[0][2]:.1f}"
    for (_, start, from_y), (end, _, to_y) in pairwise([*spans[:-1], (left - 7, right, y)]):
        middle = (start + end) / 2
        path += f"H{start:.1f}C{middle:.1f} {from_y:.1f} {middle:.1f} {to_y:.1f} {end:.1f} {to_y:.1f}"
    look = f'fill="none" stroke="{_FAINT}" stroke-width="1.2" marker-end="url(#eden-arrow)"'
    return f'<path class="edge" d="{path}" {look}/>'


def _node(node: ObservableView, label: list[str], is_chosen: bool, left: float, right: float, y: float) -> str:
    fill, outline = colours_of(node)
    kind, name, x = kind_of(node), escaped(node.name), (left + right) / 2
    corner = {"action": 20, "definition": 8}.get(kind, 2)
    dashes = ' stroke-dasharray="4 3"' if kind == "unset" else ""
    slant = "" if state_of(node, lambda _: "")[0] else ' font-style="italic"'
    return (
        f'<g class="node {kind}" data-name="{name}" text-anchor="middle" fill="{_INK}"><title>{name}: {kind}</title>'
        f'<rect x="{left:.1f}" y="{y - _HEIGHT / 2:.1f}" width="{right - left:.1f}" height="{_HEIGHT}" '
        f'rx="{corner}" fill="{fill}" stroke="{outline}" '
        f'stroke-width="{3 if is_chosen else 1}"{dashes}/>'
        f'<text x="{x:.1f}" y="{y - 4:.1f}" font-weight="bold">{escaped(label[0])}</text>'
        f'<text x="{x:.1f}" y="{y + 13:.1f}" font-size="12"{slant}>{escaped(label[1])}</text></g>'
    )
