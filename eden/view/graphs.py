"""The folded graph as text and DOT, and in a file of any kind."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

from eden.host.host_view import HostView
from eden.values.atomic_write import write_text
from eden.values.errors import EdenError
from eden.values.fitting import printable
from eden.view.folding import FoldedGraph, folded_graph
from eden.view.labels import kind_of, state_of
from eden.view.svg import MOST_NODES, as_svg, colours_of


def as_text(graph: FoldedGraph, width: int = 100) -> str:
    """A line for each node that has sources, after the lines of those sources."""
    linked = {node for edge in graph.edges for node in edge}
    lines = [
        f"{', '.join(source.name for source in sources)} → {node.name}{' (action)' if node.is_action else ''}"
        for node, sources in graph.sources.items()
        if sources
    ]
    if lone := [node.name for node in graph.sources if node not in linked]:
        lines.append(f"on their own: {', '.join(lone)}" if len(lone) > 1 else f"on its own: {lone[0]}")
    if graph.left_out:
        lines.append(f"… and {graph.left_out:,} more, which a .dot file would hold")
    lines = [printable(line) for line in lines or ["the model is empty"]]
    return "".join(
        (line if len(line) <= width else textwrap.fill(line, width, subsequent_indent="    ")) + "\n" for line in lines
    )


def as_dot(graph: FoldedGraph) -> str:
    lines = ["digraph model {", "  rankdir=LR;", '  node [shape=box, fontname="monospace"];']
    for node in graph.sources:
        fill, outline = colours_of(node)
        style = {"definition": "filled,rounded", "action": "filled,rounded", "unset": "filled,dashed"}
        label = "\\n".join(_quoted(text).replace("&", "&amp;") for text in (node.name, state_of(node, graph.show)[1]))
        lines.append(
            f'  "{_quoted(node.name)}" [label="{label}", style="{style.get(kind_of(node), "filled")}", '
            f'fillcolor="{fill}", color="{outline}"{", penwidth=3" if node in graph.chosen else ""}];'
        )
    lines += [f'  "{_quoted(source.name)}" -> "{_quoted(target.name)}";' for source, target in graph.edges]
    return "\n".join([*lines, "}\n"])


def _quoted(text: str) -> str:
    return printable(text.replace("\\", "\\\\").replace('"', '\\"'))


def format_of(file: str) -> str:
    """Its extension, if a graph can be written so."""
    extension = Path(file).suffix.lower()
    if extension not in (".svg", ".dot", ".txt"):
        raise EdenError(f"cannot write a graph to {file}: its name must end in .svg, .dot or .txt")
    return extension


def write_graph(host: HostView, names: Iterable[str], file: str, path: Path) -> FoldedGraph:
    """`file` is what the user called `path`. Gives what was written."""
    extension = format_of(file)
    graph = folded_graph(host, names, MOST_NODES if extension == ".svg" else None)
    write_text(
        path, file, as_text(graph) if extension == ".txt" else {".svg": as_svg, ".dot": as_dot}[extension](graph)
    )
    return graph
