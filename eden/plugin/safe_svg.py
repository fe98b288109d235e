"""Checking an installed notation's picture, so that no text of a model's can become a script or fetch anything."""

import re

from eden.plugin.markup import Node
from eden.values.errors import EdenError
from eden.values.printing import short_literal

_NAMESPACE = "http://www.w3.org/2000/svg"
_DEEPEST = 100
_TAGS = frozenset(
    """
    svg g defs symbol use title desc rect circle ellipse line polyline polygon path text tspan textPath image
    marker clipPath mask pattern linearGradient radialGradient stop
    """.split()  # noqa: SIM905
)
_ATTRIBUTES = frozenset(
    """
    xmlns id class role href viewBox preserveAspectRatio transform x y x1 y1 x2 y2 cx cy r rx ry fx fy dx dy width
    height d points pathLength rotate color opacity display visibility overflow cursor pointer-events paint-order
    shape-rendering image-rendering vector-effect fill fill-opacity fill-rule stroke stroke-width stroke-opacity
    stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset font-family font-size
    font-style font-variant font-weight text-anchor text-decoration dominant-baseline alignment-baseline
    baseline-shift letter-spacing word-spacing writing-mode direction textLength lengthAdjust startOffset xml:space
    marker-start marker-mid marker-end markerWidth markerHeight markerUnits refX refY orient clip-path clip-rule
    clipPathUnits mask maskUnits patternUnits patternContentUnits patternTransform gradientUnits gradientTransform
    spreadMethod offset stop-color stop-opacity
    """.split()  # noqa: SIM905
)
_PLAIN_TEXT_ATTRIBUTE = re.compile(r"(data|aria)(-[a-z0-9]+)+")
_EMBEDDED = re.compile(r"#|data:image/(png|gif|jpeg);base64,")
# Values are read as CSS, in which an escape can spell any function.
_FETCHING = re.compile(r"url\((?!#)|(image|image-set|src)\(|\\", re.IGNORECASE)


def checked_picture(picture: object) -> Node:
    """The picture with tuples and strings throughout, and the namespace that a file needs. A fault is an error."""
    root = _checked(picture, 0)
    if root.tag != "svg":
        raise EdenError(f"a picture must be an svg element, not {root.tag}")
    if "xmlns" in dict(root.attributes):
        return root
    return root._replace(attributes=(("xmlns", _NAMESPACE), *root.attributes))


def _checked(node: object, depth: int) -> Node:
    if not isinstance(node, Node):
        raise EdenError(f"expected a Node, but found a Python {type(node).__name__}")
    if depth > _DEEPEST:
        raise EdenError(f"the elements are nested past the limit of {_DEEPEST} deep")
    tag = _text(node.tag, "a tag")
    if tag not in _TAGS:
        raise EdenError(f"a picture may not have the element {short_literal(tag)}")
    pairs = node.attributes.items() if isinstance(node.attributes, dict) else node.attributes
    attributes = tuple(map(_attribute, pairs))
    if len(dict(attributes)) < len(attributes):
        raise EdenError(f"a {tag} element has the same attribute twice")
    children = tuple(_checked(child, depth + 1) for child in node.children)
    return Node(tag, attributes, children, _text(node.text, f"the text of a {tag} element"))


def _attribute(pair: object) -> tuple[str, str]:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise EdenError("each attribute must be a pair of a name and a value")
    name = _text(pair[0], "an attribute's name")
    value = _text(pair[1], f"the value of {short_literal(name)}")
    if _PLAIN_TEXT_ATTRIBUTE.fullmatch(name):
        return name, value
    if name not in _ATTRIBUTES:
        raise EdenError(f"a picture may not have the attribute {short_literal(name)}")
    if name == "xmlns" and value != _NAMESPACE:
        raise EdenError(f"xmlns must be {_NAMESPACE}, not {short_literal(value)}")
    if not _EMBEDDED.match(value) if name == "href" else _FETCHING.search(value):
        raise EdenError(f"{name} may not be {short_literal(value)}, as a picture may refer to nothing outside itself")
    return name, value


def _text(given: object, what: str) -> str:
    if not isinstance(given, str | int | float):
        raise EdenError(f"{what} must be a string or a number, not a Python {type(given).__name__}")
    return str.__str__(given) if isinstance(given, str) else str(given)
