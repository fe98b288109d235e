"""A name that EDEN accepts is accepted by the ready-made templates and by every shipped notation."""

import pytest

NAMES = [
    "café",
    "cafe\u0301",  # the accent as a character of its own
    "नदी",  # it ends in a vowel sign
    "长度",
    "x_1",
    # Each of these would hold a keyword of some notation, if an accent ended a word.
    *(
        "sen\u0303or",
        "mu\u0301do",
        "pi\u0301",
        "pai\u0301s",
        "a\u0301is",
        "is\u0301",
        "atom\u0301",
        "graph\u0301",
        "within\u0301",
        "detector\u0301",
    ),
]
# Each makes `got` 3.
MODELS = {
    "ident": 'got = 3 * dfparse("NAME", "ident");',
    "ident_ex": 't = ident_ex(["fail", "number"]); got = 3 * dfparse("NAME", "t");',
    "word": 't = ["pivot", "is", "ident", ["word", 1]]; got = 3 * dfparse("NAME is NAME", "t");',
    "aop": '%aop\n<NAME> = <ident> "costs" <number> : do {got = $s2;} now;\nnotation %NAME = <NAME> split on "\\n";\n'
    "%NAME\nNAME costs 3\n",
    "calc": "%calc\nNAME = 4\ngot = NAME - 1\n",
    "pl0": "%pl0\nvar NAME, got; begin NAME := 4; got := NAME - 1 end.\n",
    "donald": "%donald\nint NAME, n\nNAME = 4\nn = NAME - 1\n%eden\ngot = _n;",
    "donald shape": "%donald\nopenshape NAME\nwithin NAME {\nint NAME\nNAME = 4\n}\n"
    "int n\nn = NAME/NAME -1\n%eden\ngot = _n;",
    "donald call": "func NAME { return 3; }\n%donald\nint n\nn = NAME!(1)\n%eden\ngot = _n;",
    "scout": "%scout\ninteger NAME = 4;\ninteger got = NAME - 1;\n",
    "scout window": "%scout\nwindow NAME = {border: 3};\ninteger got = NAME.border;\n",
    "eddi table": "%eddi\nNAME (n int);\nNAME << [3];\nv is NAME\nw is v\n%eden\ngot = w[2][1];",
    "eddi column": "%eddi\nt (NAME int);\nt << [3], [4];\nv is t : NAME < 4 % NAME;\n%eden\ngot = v[2][1];",
    "machine": 'NAME = ["b"];\n%machine\nNAMENAME is "a" . NAME*;\n%eden\ngot = 3 * accepts(NAMENAME, "ab");',
    "rules": "%rules\nNAME: (NAME NAME>0) => CHG (#1, NAME:(#1.NAME - 4));\nm = (NAME NAME:4);\n"
    "%eden\ngot = 3 + fire(NAME, m)[1][2][2];",
    "behaviour": "%behaviour\nlattice @NAME > @b;\nNAME(NAME) :- $NAME(NAME, @NAME), ?(NAME > 2);\n"
    '%eden\ngot = recognise(NAME, [["NAME", 3, "@b"]])[3][1][2];',
    "features": "%features\natom int NAME;\nS : NAME ok;\ndetector ok = [ {S/NAME} == 3 ];\n"
    '%eden\ngot = detect(S, [["NAME", 3]])[2][1][2];',
    "features symbol": '%features\natom int n;\nNAME : n;\n%eden\ngot = detect(NAME, [["n", 3]])[2][1][2];',
}


@pytest.mark.parametrize("name", NAMES, ids=ascii)
@pytest.mark.parametrize("kind", MODELS)
def test_the_name_is_accepted(model, err, kind, name):
    model.run(MODELS[kind].replace("NAME", name))
    assert (model["got"], err.getvalue()) == (3, "")


@pytest.mark.parametrize("text", ["1a", "a b", "a-b", "\u0301a", "a€", ""])
def test_ident_refuses_what_is_no_name(model, err, text):
    model["text"] = text
    model.run('ok = dfparse(text, "ident");')
    assert (model["ok"], "expected a name" in err.getvalue()) == (0, True)
