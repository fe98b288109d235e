"""The two dialects, and the order in which code runs."""

import pytest


def now(code):
    return ["action", ["now", code]]


@pytest.mark.parametrize(
    ("code", "text", "printed"),
    [
        (now('write("$i|$t|$s1|$s2|$$");'), " a , b ", "a , b|,|a | b|$"),
        (now('write("$s1");'), '$t\\"\n,', '$t\\"\n'),
        (now("write('$s1');"), "',", "'"),
        (now('/* " */ write($s1);'), '"a",', "a"),
        (now("write($j, $j);"), '",\\', '",\\",\\'),
        (now("$p1 = 1; $p2 = 2; write([$p*]);"), ",", "[1,2]"),
        (now("func f { return $1; } write(f(7));"), ",", "7"),
        (["script", ["execute", 'write("%%|%%|%%");', "v_string", "v_match", "v_substrs[2]"]], "a, b", "a, b|,| b"),
        (["script", ["execute", 'write(7 % 4, "$");']], ",", "3$"),
        (["script", ["declare", "a"], ["later", "write($$);", "a"], ["execute", '%% = "1+2";', "a"]], ",", "3"),
        (["script", ["declare", "a"], ["execute", '%% = "\\"";', "a"], ["later", 'write("$$");', "a"]], ",", '"'),
    ],
)
def test_markers(seen, out, code, text, printed):
    assert seen(text, t=["pivot", ",", "anything", code]) == []
    assert out.getvalue() == printed


def test_parameters_travel_down_and_up(seen, model):
    model["all"] = "mine"
    script = ["script", ["declare", "k"], ["execute", "%% = 10;", "k"], ["setparas", ["k"], ["k"]], ["allparas", "all"]]
    item = ["script", ["execute", "%% is %% * %%;", "v_paras[2]", "v_paras[1]", "v_substrs[1]"]]
    seen("1,2", t=["split", ",", "u", [*script, ["later", "x is %%;", "all"]]], u=["read_all", [], item])
    assert (model["x"], model["all"]) == ([10, 20], "mine")


@pytest.mark.parametrize(
    ("parse", "printed"),
    [("dfparse", "a+b+c a+b a b c <c><b><a><a+b><a+b+c>"), ("bfparse", "a+b+c a+b c a b <b><a><c><a+b><a+b+c>")],
)
def test_order(seen, out, parse, printed):
    code = ["action", ["later", 'write("<$i");'], ["now", 'write("$i ");'], ["later", 'write(">");']]
    seen("a+b+c", parse, t=["rev_pivot", "+", "t", code, ["fail", "u"]], u=["read_all", [], code])
    assert out.getvalue() == printed


def test_a_template_is_read_when_its_agent_acts(seen, model):
    model.run('u is ["literal", wanted];')
    first = ["read_all", [], now('wanted = "$i";')]
    assert seen("a,a", t=["pivot", ",", ["first", "u"]], first=first) == []
    assert seen("b,a") is None
    assert model["wanted"] == "a"


def test_dfparse_takes_parameters(sums, run):
    assert run('writeln(aop_parse("1+2", "sum", ["total"]), total);') == "13\n"


def test_verbose_dfparse_tells_of_each_agent(seen, err):
    seen("a,b", "verbose_dfparse", t=["pivot", ",", "leaf"])
    assert [line.split()[:3] for line in err.getvalue().splitlines()] == [
        ["t", "on", '"a,b":'],
        ["leaf", "on", '"a":'],
        ["leaf", "on", '"b":'],
    ]


def test_variables_that_nothing_reaches_are_dropped(sums, model):
    model.run("y = x + 1", "sums")
    before = len(model.graph)
    model.run("y = x + 2\n? 1 + 2\n" * 50, "sums")
    assert len(model.graph) == before
    model.run("y = 0;")
    assert not [name for name in model.graph if name.startswith("__v")]


@pytest.mark.parametrize(
    ("keeping", "reading"),
    [('k = "$v";', "`k`"), ("k = &$v;", "*k"), ("func k { return $v; }", "k()"), ("k is $v;", "k")],
)
def test_variables_that_may_be_wanted_are_kept(seen, run, keeping, reading):
    seen("7", t=["read_all", [], now("$v = $i; " + keeping)])
    assert run(f"write({reading});") == "7"


def test_translate_gives_the_code_and_changes_nothing(sums, model, run, out):
    run('x = 1; y = 0; proc tell : y { writeln("y is ", y); }')
    before = out.getvalue()
    code = model.translate("y = x + 2\n? y", "sums")
    assert (model["y"], out.getvalue()) == (0, before)
    assert run(code) == "y is 3\n3\n"
    assert run('execute(translate("y = x + 4", "sums"));') == "y is 5\n"


def test_translate_includes_held_inputs_and_parameter_lists(model, run):
    model["t"] = ["split", ",", "u", ["script", ["allparas", "all"], ["later", "write(%%);", "all"]]]
    model["u"] = ["read_all", [], now("$v = $j;")]
    assert run('notation("n", "t"); execute(translate("a,b", "n"));') == '["a","b"]'


def test_translate_leaves_the_random_sequence_alone(model, run):
    model["t"] = ["read_all", [], now("x = rand();")]
    expected = run('notation("n", "t"); srand(3); write(rand());')
    assert run('srand(3); translate("a\\nb", "n"); write(rand());') == expected


def test_the_command_translates(command, tmp_path):
    (tmp_path / "say.eden").write_text('t = ["read_all", [], ["action", ["now", "writeln($i);"]]];notation("say","t");')
    (tmp_path / "a.txt").write_text("1\n2\n")
    assert command("--translate", "say", "a.txt") == (0, "writeln(1);\nwriteln(2);\n", "")


def test_a_quote_in_a_nested_comment_opens_no_string(model):
    model["code"] = '/* /* */ " */ x = $i; y = "";'
    model.run('t = ["read_all", [], ["action", ["now", code]]];')
    model["text"] = '"a"'
    model.run('dfparse(text, "t");')
    assert model["x"] == "a"
