"""Figures and geometry.

Constructors keep what they are given. The rest take polar points anywhere, work in floats, and give `@` if an
argument has `@` in it. A transformation makes a shape of an openshape or a shape, member by member.
"""

from collections.abc import Callable

from eden.plugin import ArgumentError, Context, builtin
from eden.values.kinds import CHARS, Value
from eden.values.pointers import Pointer, Variable

from . import figure_values, geometry
from .figure_values import WrongKindError
from .geometry import Line

_LINE = "line(cart(0, 0), cart(4, 0))"
_CIRCLE = "circle(cart(0, 0), 5)"

# Constructors


@builtin("the point with these coordinates", pure=True, example="cart(3, 4)  ## ['C',3,4]")
def cart(x: Value, y: Value) -> Value:
    return [CHARS["C"], x, y]


@builtin("the point at this distance and angle from the origin", pure=True, example="polar(2, 0)  ## ['P',2,0]")
def polar(distance: Value, radians: Value) -> Value:
    return [CHARS["P"], distance, radians]


@builtin("the line between two points", pure=True, example=_LINE)
def line(p: Value, q: Value) -> Value:
    return [CHARS["L"], p, q]


@builtin("the arc from `p` to `q` that subtends this angle", pure=True, example="arc(cart(0, 0), cart(4, 0), 90)")
def arc(p: Value, q: Value, degrees: Value) -> Value:
    return [CHARS["U"], p, q, degrees]


@builtin("the circle with this centre and radius", pure=True, example=_CIRCLE)
def circle(centre: Value, radius: Value) -> Value:
    return [CHARS["E"], centre, radius]


@builtin(
    "the ellipse whose half-axes end at `p` and `q`", pure=True, example="ellipse(cart(0, 0), cart(4, 0), cart(0, 2))"
)
def ellipse(centre: Value, p: Value, q: Value) -> Value:
    return [CHARS["Q"], centre, p, q]


@builtin("the upright rectangle with these opposite corners", pure=True, example="rectangle(cart(0, 0), cart(4, 2))")
def rectangle(p: Value, q: Value) -> Value:
    return [CHARS["G"], p, q]


@builtin("text or an image, centred on a point", pure=True, example='label("door", cart(4, 2))')
def label(text: Value, p: Value) -> Value:
    return [CHARS["I" if type(text) is list and text[:1] == ["image"] else "T"], text, p]


# Measures and tests


def computed(compute: Callable[..., Value], kinds: str, *arguments: Value) -> Value:
    """Each word of `kinds` names the function of `figure_values` that reads that argument."""
    if figure_values.has_gap(list(arguments)):
        return None
    try:
        read = [getattr(figure_values, kind)(argument) for kind, argument in zip(kinds.split(), arguments, strict=True)]
        result = compute(*read)
    except WrongKindError as error:
        raise ArgumentError(error.message) from None
    return result if type(result) is list else figure_values.as_value(result)


@builtin("for `%donald`, through `intersect`: where two lines cross when extended, or `@` if parallel", pure=True)
def donald_crossing(first: Value, second: Value) -> Value:
    return computed(geometry.crossing, "line line", first, second)


@builtin("the middle of a line", pure=True, example=f"midpoint({_LINE})")
def midpoint(line: Value) -> Value:
    return computed(lambda ends: (ends[0] + ends[1]) / 2, "line", line)


@builtin(
    "the distance from a point, or a line extended, to `p`", pure=True, example="dist(cart(0, 0), cart(3, 4))  ## 5.0"
)
def dist(a: Value, p: Value) -> Value:
    return computed(geometry.distance, "point_or_line point", a, p)


@builtin("whether `dist(a, p) > d`", pure=True, example="distlarger(cart(0, 0), cart(3, 4), 4)  ## 1")
def distlarger(a: Value, p: Value, d: Value) -> Value:
    return computed(lambda a, p, d: geometry.distance(a, p) > d, "point_or_line point number", a, p, d)


@builtin("whether `dist(a, p) < d`", pure=True, example="distsmaller(cart(0, 0), cart(3, 4), 4)  ## 0")
def distsmaller(a: Value, p: Value, d: Value) -> Value:
    return computed(lambda a, p, d: geometry.distance(a, p) < d, "point_or_line point number", a, p, d)


@builtin("the perpendicular dropped from `p` onto a line extended", pure=True, example=f"perpend(cart(1, 3), {_LINE})")
def perpend(p: Value, line: Value) -> Value:
    return computed(lambda p, line: (p, geometry.nearest(line, p)), "point line", p, line)


@builtin(
    "the parallel line through `p`, from `a` left of it to `b` right of it along x (if upright, below to above)",
    pure=True,
    example=f"parallel({_LINE}, cart(1, 3), 1, 2)",
)
def parallel(line: Value, p: Value, a: Value, b: Value) -> Value:
    return computed(geometry.parallel, "line point number number", line, p, a, b)


@builtin(
    "whether two lines cross or touch; 0 if they are parallel",
    pure=True,
    example=f"intersects({_LINE}, line(cart(1, -1), cart(1, 1)))  ## 1",
)
def intersects(first: Value, second: Value) -> Value:
    return computed(geometry.segments_meet, "line line", first, second)


@builtin(
    "1 if a line extended parts `p` from `q` or touches either, else 0",
    pure=True,
    example=f"separates({_LINE}, cart(1, -1), cart(1, 1))  ## 1",
)
def separates(line: Value, p: Value, q: Value) -> Value:
    return computed(geometry.separates, "line point point", line, p, q)


@builtin("whether `p` is in or on the circle", pure=True, example=f"includes({_CIRCLE}, cart(1, 1))  ## 1")
def includes(circle: Value, p: Value) -> Value:
    return computed(geometry.includes, "circle point", circle, p)


@builtin("whether `p` is on a circle, or a line extended", pure=True, example=f"incident({_CIRCLE}, cart(3, 4))  ## 1")
def incident(path: Value, p: Value) -> Value:
    return computed(geometry.is_on, "circle_or_line point", path, p)


@builtin(
    "whether one straight line holds all three", pure=True, example="colinear(cart(0, 0), cart(1, 1), cart(3, 3))  ## 1"
)
def colinear(p: Value, q: Value, r: Value) -> Value:
    return computed(geometry.are_colinear, "point point point", p, q, r)


@builtin(
    "whether the upright box from `p` to `r`, edges included, holds `q`",
    pure=True,
    example="pt_betwn_pts(cart(0, 0), cart(1, 3), cart(4, 4))  ## 1",
)
def pt_betwn_pts(p: Value, q: Value, r: Value) -> Value:
    return computed(geometry.is_between, "point point point", p, q, r)


# Transformations


def as_shape(context: Context, value: Value) -> Value:
    """An openshape becomes a shape, and the definition that is being evaluated follows its members."""

    def read(member: Pointer) -> Value:
        if type(member.variable) is not Variable:  # which is a function's local
            context.read(member.name)
        return member.read()

    return figure_values.shape_of(value, read)


def _mapped(context: Context, figure: Value, move: Callable[[complex], complex], growth: float | None = None) -> Value:
    return figure_values.mapped(as_shape(context, figure), move, growth)


@builtin("the figure, moved", example=f"trans({_LINE}, 1, 2)")
def trans(context: Context, figure: Value, dx: Value, dy: Value) -> Value:
    return computed(lambda dx, dy: _mapped(context, figure, lambda z: z + complex(dx, dy)), "number number", dx, dy)


@builtin("the figure, turned anticlockwise about `p`", example=f"rot({_LINE}, cart(0, 0), PI / 2)")
def rot(context: Context, figure: Value, p: Value, radians: Value) -> Value:
    def turned(centre: complex, angle: float) -> Value:
        turn = figure_values.turn(angle)
        return _mapped(context, figure, lambda z: centre + (z - centre) * turn)

    return computed(turned, "point number", p, radians)


@builtin("the figure, scaled about the origin; a radius grows by `kx`", example=f"scalexy({_LINE}, 2, 3)")
def scalexy(context: Context, figure: Value, kx: Value, ky: Value) -> Value:
    return _scaled(context, figure, kx, ky)


@builtin("the figure, scaled about the origin", example=f"scale({_CIRCLE}, 2)")
def scale(context: Context, figure: Value, k: Value) -> Value:
    return _scaled(context, figure, k, k)


def _scaled(context: Context, figure: Value, *factors: Value) -> Value:
    def scaled(kx: float, ky: float) -> Value:
        return _mapped(context, figure, lambda z: complex(z.real * kx, z.imag * ky), kx)

    return computed(scaled, "number number", *factors)


@builtin("the figure, mirrored in a line extended", example=f"reflect(cart(1, 3), {_LINE})")
def reflect(context: Context, figure: Value, line: Value) -> Value:
    def mirrored(mirror: Line) -> Value:
        return _mapped(context, figure, lambda z: 2 * geometry.nearest(mirror, z) - z)

    return computed(mirrored, "line", line)
