import io
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eden import Model
from eden.repl.vocabulary import Vocabularies

NAMES = st.sampled_from(["a", "b2", "if", "é", "to"])
TEXTS = st.text("a \"'\\\n;:|#%<>(){}[]`$.", min_size=1, max_size=6)
ATOMS = ["a", " ", '"', "'", ";", "##", "|", ":", "{", "\\d", "\\\\", "\\(", "\\)", "[)(]", "[^]]", "(b|c)", "<a>"]
SCRAPS = ["x = 1;", "'}'", "'\"'", '"{;##"', "{ a ? b : c }", "/* } ' */", "|", "$v", "(", '"\\\\"', "a\nb"]
PATTERNS = st.lists(st.sampled_from(ATOMS), min_size=1, max_size=5).map("".join)
CODE = st.lists(st.sampled_from(SCRAPS), max_size=4).map(" ".join)
CHILDREN = {"literal": [], "prefix": [NAMES], "suffix": [NAMES]}
CHILDREN |= {pivot: [st.lists(NAMES, min_size=2, max_size=2)] for pivot in ("pivot", "rev_pivot")}
STARTS = st.one_of(
    st.just(("read_all", [])),
    st.tuples(st.just("split"), TEXTS, NAMES),
    *(st.tuples(st.just(operation), TEXTS, *children) for operation, children in CHILDREN.items()),
    *(st.tuples(st.just(operation + "_re"), PATTERNS, *children) for operation, children in CHILDREN.items()),
)
PIECES = st.lists(st.tuples(st.sampled_from(["now", "later"]), CODE).map(list), min_size=1, max_size=3)
TAGS = st.tuples(
    st.just(["word", 1]),
    st.lists(NAMES, max_size=2).map(lambda names: ["ignore", names]),
    TEXTS.map(lambda text: ["expect", text]),
    PIECES.map(lambda pieces: ["action", *pieces]),
    st.just(["retry", 1]),
    NAMES.map(lambda name: ["fail", name]),
)


@pytest.fixture(scope="module")
def shared():
    out = io.StringIO()
    return Model(out=out), out


@settings(max_examples=150)
@given(start=STARTS, tags=TAGS, wanted=st.sets(st.integers(0, 5)))
def test_a_printed_rule_reads_back_the_same(shared, start, tags, wanted):
    model, out = shared
    model["r"] = template = [*start, *(tags[number] for number in sorted(wanted))]
    position = out.tell()
    model.run("?r;", "aop")
    model["r"] = 0
    model.run(out.getvalue()[position:], "aop")
    assert model["r"] == template


@pytest.mark.parametrize(
    "value",
    [
        '["read_all",[["a","z"]]]',
        '["read_prefix",[[],1],"a"]',
        '["literal","a",["script",["declare","x"]]]',
        '["split",",",["a","b"]]',
        '["prefix","a","two words"]',
        '["literal","a",["action",["now","} {"]]]',
        '["literal","a",["action",["now","x; ## y"]]]',
        '["pivot","faulty"]',
        '[["if","then","fi"],[]]',
        '["<",">",[],["escape","!"]]',
    ],
)
def test_what_aop_cannot_write_prints_as_a_list(run, value):
    assert run(f"r = {value};\n%aop\n?r;") == value + "\n"


def test_a_notation_prints_as_it_is_read(run):
    line = r'notation %n = <r> split on ";", "\n" : ignore [a,b] : comment "#" : continue ((?i)\w,) : join "\\";'
    assert run(line + "?%n;", "aop") == line + "\n"


def test_a_grammar_names_its_lists_and_its_gaps(run):
    run('a = ["read_all", [["x"]]]; r = ["pivot", ",", ["a", "b"], ["fail", "number"]]; notation("n", "r");')
    assert run("??%n;", "aop").splitlines() == [
        'notation %n = <r> split on "\\n";',
        '<r> = <a> "," <b> |  <number>;',
        'a = ["read_all",[["x"]]];',
        "## b is not defined",
        "<number> = ([0-9]+);",
    ]


def test_the_listings(run):
    run('block b = "<" to ">"; notation %n = <r> split on ";";', "aop")
    assert run("?blocks;", "aop").splitlines()[::6] == [
        'block bras = "(" to ")" contains [bras,string];',
        'block b = "<" to ">";',
    ]
    assert run("?notations;", "aop").endswith('notation %n = <r> split on ";";\n')
    assert {"b: block", "%n: notation"} <= set(run("?symbols;", "aop").splitlines())


@pytest.mark.parametrize(("query", "message"), [("?r;", "no template or block called r"), ("?%n;", "no notation")])
def test_asking_about_what_is_not_there(fail, query, message):
    assert message in fail(query, "aop").message


def test_listing_and_colour_reach_the_same_templates(model):
    model.run(
        """a = ["prefix", "go", "b", ["fail", "c"]]; b = ["suffix", "on", "a", ["fail", "d"]];
        c = ["literal", "stop"]; d = ["literal", "rest"]; e = ["literal", "never"]; notation("n", "a");
        listed = aop_show_grammar("n");"""
    )
    assert [line[:3] for line in model["listed"].splitlines()[1:]] == ["<a>", "<b>", "<d>", "<c>"]
    assert Vocabularies(SimpleNamespace(host=model._host)).of("n").words == {"go", "on", "stop", "rest"}
