from eden.plugin import Notation

NOTATION = Notation(functions=("functions",), canvas="picture:Bars")
