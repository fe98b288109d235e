from eden.plugin import Notation

NOTATION = Notation(
    functions=("functions",),
    settings=("handicap",),
    canvas="picture:Bars",
    registries=("__tally_players",),
)
