from eden.plugin import Notation

NOTATION = Notation(functions=("functions",), canvas="picture:Bars", registries=("__tally_players",))
