"""Pictures of a model, which its notations draw."""

from eden.host.declaration import Text, builtin
from eden.host.host import Host
from eden.host.plugins import declared_by, imported
from eden.plugin import Canvas, Context, Node
from eden.plugin.markup import as_text
from eden.translator.notations import registration
from eden.translator.packages import Package
from eden.values.errors import ArgumentError, EdenError
from eden.values.printing import short_literal


@builtin("the picture of that name, or else the model's main picture, as SVG text", example="substr(svg(), 1, 4)")
def svg(host: Host, name: Text | None = None) -> str:
    pictures = host.state(Pictures)
    host.state(Context).read(registration())  # a plug-in that is loaded later may bring a canvas
    if name is None:
        return as_text(pictures.draw(*pictures.default())) + "\n"
    node = pictures.find(name)
    if node is None:
        raise ArgumentError(f"there is no viewport or display called {short_literal(name)}")
    return as_text(node) + "\n"


class Pictures:
    """One model's pictures, reached through the canvases of the notations that it may use."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._made: dict[Package, Canvas] = {}

    def canvases(self) -> list[Canvas]:
        """The shipped notations' canvases, and then those of the plug-ins that are loaded."""
        return list(map(self._canvas, self._packages()))

    def shown(self) -> dict[str, Canvas]:
        """Each picture that there is to show now, with its canvas. Of two with one name, the later canvas has it."""
        return {name: canvas for canvas in self.canvases() for name in canvas.names()}

    def default(self) -> tuple[str, Canvas]:
        """The first picture that a canvas both offers as its default and shows; or else the first offered, blank."""
        offered = []
        for canvas in self.canvases():
            if (name := canvas.default_name()) is not None:
                if name in canvas.names():
                    return name, canvas
                offered.append((name, canvas))
        return offered[0]

    def find(self, name: str) -> Node | None:
        """The picture of that name, shown or not. A plug-in's comes first, as its functions do."""
        packages = sorted(self._packages(), key=lambda package: package.is_shipped)
        return next(filter(None, (self._canvas(package).draw(name) for package in packages)), None)

    def draw(self, name: str, canvas: Canvas) -> Node:
        """A picture that the canvas has said it has."""
        node = canvas.draw(name)
        if node is None:
            notation = next(package.name for package, made in self._made.items() if made is canvas)
            raise EdenError(
                f"the canvas of %{notation} lists the picture {short_literal(name)}, but draw() gave None for it"
            )
        return node

    def _packages(self) -> list[Package]:
        return [package for package in self._host.catalogue.packages() if declared_by(package).canvas]

    def _canvas(self, package: Package) -> Canvas:
        if package not in self._made:
            subclass = imported(package, declared_by(package).canvas or "")
            context = Context.provide(self._host, package.is_shipped)
            if package.is_shipped:
                self._made[package] = subclass(context)
            else:
                from eden.plugin.guarded_canvas import GuardedCanvas  # which few models need

                self._made[package] = GuardedCanvas(context, package.name, subclass)
        return self._made[package]
