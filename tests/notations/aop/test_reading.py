import pytest

from eden import UNDEFINED


@pytest.mark.parametrize(
    ("rule", "template"),
    [
        ('<r>=<a>"<"<b>:ignore[x,y]|<c>;', ["pivot", "<", ["a", "b"], ["ignore", ["x", "y"]], ["fail", "c"]]),
        ('< r >\n=\n">" < a >\n;;', ["prefix", ">", "a"]),
        ('<r> = <a> "<b>";', ["suffix", "<b>", "a"]),
        ('<r> = "=|:;##(\\"{";', ["literal", '=|:;##("{']),
        ('<r> = "";', ["literal", ""]),
        ('<r> = "a"', ["literal", "a"]),
        ('<r> = <a> "..." ...;', ["split", "...", "a"]),
        ('## it\'s a "rule\n<r> = "a" ## don\'t ( {\n | <b>; ## "', ["literal", "a", ["fail", "b"]]),
        (r"""<r> = ("[^"]*"|';##:);""", ["literal_re", """"[^"]*"|';##:"""]),
        (r"<r> = ([])(][^](][[:alpha:](]\)\[);", ["literal_re", r"[])(][^](][[:alpha:](]\)\["]),
        (r"<r> = ( \\d\d\\\\ );", ["literal_re", r" \d\d\\ "]),
        (r"<r> = (\\(\\w\\)\\[.\\]);", ["literal_re", r"\(\w\)\[.\]"]),
        ("<r> = (<a>) <b>;", ["prefix_re", "<a>", "b"]),
        (
            '<r> = < last > " do {" <word> : ignore [ retry ];',
            ["pivot", " do {", ["last", "word"], ["ignore", ["retry"]]],
        ),
        (r"<r> = (a <b> = c) : do { x <y> = 1; } now;", ["literal_re", "a <b> = c", ["action", ["now", "x <y> = 1;"]]]),
        ("<r> = * : ignore [];", ["read_all", [], ["ignore", []]]),
        (
            "<r> = * : do {a;} later : word : do{b;}now : retry;",
            ["read_all", [], ["action", ["later", "a;"], ["now", "b;"]], ["word", 1], ["retry", 1]],
        ),
        ('block r="to"to"contains ["contains[r];', [["to", "contains ["], ["r"]]),
    ],
)
def test_what_a_statement_defines(model, rule, template):
    model.run(rule, "aop")
    assert model["r"] == template


@pytest.mark.parametrize(
    "code",
    [
        "",
        "...",
        "if (c == '}' || c == '\"') { x = a ? 1 : 2; }",
        'writeln("} now | <a>; ## \\"", \'\\\'\', "$i $$ %%");',
        "/* it's } /* \" */ ## */ x = 1;",
        "x = 1;\n    y = (2;",
    ],
)
def test_code_is_kept_as_written(model, code):
    model.run(f"<r> = * : do {{\n  {code}\n}} now | <s>;", "aop")
    assert model["r"] == ["read_all", [], ["action", ["now", code]], ["fail", "s"]]


def test_a_comment_in_code_may_hold_anything(run):
    assert run('%aop\n<r> = * : do { ## it\'s }\n write(1); } now;\nnotation %n = <r> split on "\\n";\n%n\nx') == "1"


def test_a_rule_may_be_named_by_a_keyword(run):
    rules = '<if> = "if" <while>; <while> = * : do {write("$i");} now; notation %n = <if> split on "\\n";'
    assert run(f"%aop\n{rules}\n%n\nif so") == "so"


def test_a_model_may_redefine_any_ordinary_name(model, run):
    names = "ident string str macro regmatch regreplace error write addblocks installAOP aop_quoted aop_show"
    model.run("".join(f"{name} = 0;" for name in names.split()))
    text = 'block b = "<" to ">";\n<r> = (a) : do {";"} now;\nnotation %n = <r> split on ";";\n'
    assert run(text + "?b; ?r; ?%n;", "aop") == 'block b = "<" to ">";\n' + "".join(text.splitlines(True)[1:])


def test_a_rule_leaves_only_itself(model):
    model.run("<r> = <a> (x) <b> : do {x;} now : ignore [b] | <c>; <s> = `glue`;", "aop")
    before = set(model.graph)
    model.run("<t> = <a> `glue` <b> : do {y;} now | <c>;", "aop")
    assert set(model.graph) - before == {"t"}
    assert list(model.graph.predecessors("t")) == ["glue"]


def test_a_block_follows_its_backticks(model):
    model.run('block b = `left` to ">";', "aop")
    model["left"] = "<<"
    assert model["b"] == [["<<", ">"], []]


def test_the_options_of_a_notation(run):
    run('<r> = * : do {write("<$i>");} now;', "aop")
    run(r'notation %n = <r> split on "!", "\n" : comment "--" : continue (,) : join "\\" : ignore [bras];', "aop")
    assert run("a! (!) -- no\nb,\nc\\\nd\n", "n") == "<a!><(!)><b,\nc d>"


@pytest.mark.parametrize(
    ("text", "span", "message"),
    [
        ("<r> = <a> <b>;", "<a> <b>", "expected terms"),
        ('r = "a";', 'r = "a"', "a <rule>"),
        ('<r s> = "a";', "<r s>", "<name>"),
        ('<r> = "a" "b";', '"a" "b"', 'one "string"'),
        ("<r> = <a> (,) ...;", "(,)", 'one "string"'),
        ("<r> = (a**);", "(a**)", "bad pattern"),
        ('<r> = "a" | <b> | <c>;', "<b> | <c>", "one <name>"),
        ('<r> = "a" : ignor [b];', "ignor [b]", "a clause"),
        ('<r> = "a" : ignore [b c];', "b c", "name of a block"),
        ('<r> = "a" : do {x;};', "{x;}", "now or later"),
        ('<r> = "a" : do x now;', "x", "{code}"),
        ('<r> = "(" <a> ")";', '"(" <a> ")"', "a rule of its own"),
        ('<r> = "a" : do {x;} now do {y;} now;', "do {y;} now", "a : before"),
        ('<r> = "a" <b> do {x;} now;', "do {x;} now", "a : before"),
        ('<r> = <a> "+" <b> ignore [bras];', "ignore [bras]", "a : before"),
        ('<r> = <a> "+" <b> : last word;', "word", "a : before"),
        ('notation %n = <a> split on ";" comment "#";', 'comment "#"', "a : before"),
        ('<r> = "a" <b>\n<b> = "c";', '<b> = "c"', "a ; to end"),
        ('<r> = * : do {x;} now\nblock b = "<" to ">";', 'block b = "<" to ">"', "a ; to end"),
        ('<r> = * | <b>\nnotation %n = <r> split on ";";', 'notation %n = <r> split on ";"', "a ; to end"),
        ('<r> = "a" : do {x;}{y;} now;', "y;}", "{code}"),
        ('<r> = "a" : last;', '"a" : last', "last needs"),
        ('block r = "" to "b";', '""', "not empty"),
        ('notation %n = <a> split ";";', '<a> split ";"', "split on"),
        ('notation %n = <a> split on ";" : word;', "word", "comment"),
        ("?r r;", "r r", "a query"),
    ],
)
def test_an_error_points_at_the_faulty_span(model, fail, text, span, message):
    error = fail(text, "aop")
    assert message in error.message
    assert text[error.place.start : error.place.end] == span
    assert model["r"] is UNDEFINED


@pytest.mark.parametrize(
    "text",
    [
        "...;",
        "...",
        "<r> = ...;",
        "<r> = * : ...;",
        "<r> = * | ...;",
        "<r> = * : ignore [...];",
        "<r> = * : expect ...;",
        "<r> = * : do ... now;",
        "<r> = ... : word;",
        "block r = ...;",
        'block ... = "a" to "b";',
        "notation %n = ...;",
        'notation %n = ... split on "a";',
        "?...;",
    ],
)
def test_dots_leave_no_hole(model, run, fail, text):
    assert "hole" in fail(text, "aop").message
    assert run("write(holes(), r);") == "[]@"
