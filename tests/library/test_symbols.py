import pytest

from tests.language.tables import table


@table(
    "code, printed",
    r"""
    l = [[1]]; write(nameof(&l[1][1])); => l
    a = 1; d is  a + eval(a + 1); func f { return 1; } write([symboltext("d"), symboltext(&f), symboltext("a")]);
    ... => ["  a + 2;","{ return 1; }",""]
    d is sqrt(b) + a + b; proc p : d {} write(symboldetail("d"));
    ... => ["d","formula"," sqrt(b) + a + b;",["p"],["b","a"],"input"]
    func sqrt {} d is sqrt(a); write(symboldetail("d")[5]); => ["sqrt","a"]
    n = "a"; a = 1; d is `n`; write(symboldetail("d")[5], symboldetail("a")[4]); => ["n","a"]["d"]
    proc p : a { x = a; } a = 1; write(symboldetail("x")[6]); x = 2; write(symboldetail("x")[6]); => pinput
    procmacro m {} g = sin; write(symboldetail("m")[2], symboldetail("g")[2], symboldetail("cos")[2]);
    ... => procmacrovarbuiltin
    func f { write("ran"); } d is f() + unset; symboldetail("d"); symboltable(); symbols("int"); symboltext("d");
    ... write(symboldefinition("d")); => d is f() + unset;
    a = 1; d is &a; proc p {} write(symbols("formula"), symbols("pointer"), symbols("proc")); => ["d"]["d"]["p"]
    write(symbols("C-func"), symbols("Real-func"), symbols("any")# == symboltable()#); => [][]1
    s = "a\"b"; l = [1, 'c', 0.1]; write(symboldefinition("s"), symboldefinition("l")); => s="a\"b";l=[1,'c',0.1];
    proc p : a, b {} write(symboldefinition("p"), symboldefinition("sin")); => proc p : a, b {};
    func f : a { write("f"); } copyproc("f", "g"); func f {} a = 1; write(type(g)); g(); => procf
    func f { return $1; } showpara("f", 1); copyproc("f", "g"); write(g(2)); => 2
    func f { return 1; } showpara("f", 1); func f { return 2; } write(f()); => 2
    write(inpdevname()); => @
    func f { para a; auto b; b = "s"; d is [k-a, b, $1]; } f(-1); write(symboldefinition("d"), symboltext("d"));
    ... => d is [k-(-1), "s", (-1)]; [k-a, b, $1];
    func f { para a; d is $# + a + $3; } f(5, 6); write(symboldefinition("d")); => d is [5,6]# + 5 + $3;
    func f { para a; d is [&a, &(a), a]; } f(5); write(symboldefinition("d")); => d is [&a, &(a), 5];
    """,
)
def test_output(run, code, printed):
    assert run(code) == printed


@table(
    "code, message",
    r"""
    symboltext("nobody"); => symboltext: there is no observable called "nobody"
    p = &x; forget("x"); symboldetail(p); => there is no observable called "x"
    symboldefinition(1); => symboldefinition: it needs a name or a pointer
    symbols("integer"); => symbols: "integer" is not a kind or a type
    a = 1; copyproc("a", "b"); => copyproc: a is not a function that was written in EDEN
    showpara("sin", 1); => showpara: sin is not a function that was written in EDEN
    newNotation("echo", &a, &b); => newNotation: the name must start with %
    newNotation("%eden", &a, &b); => %eden cannot be replaced
    """,
)
def test_refusal(fail, code, message):
    assert message in fail(code).message


def test_a_watch_is_not_listed_as_a_dependant(model, run):
    model.watch("a", print)
    assert run('write(symboldetail("a")[4]);') == "[]"


def test_showpara_prints_each_call_once(run):
    run('func f { write("in"); return $1 * 2; } showpara("f", 1);')
    assert run('x = f(3, "a"); write(x);') == 'f: [3,"a"]...in6\n6'
    assert run('showpara("f", 0); f(3);') == "f: [3]...in\n"


def test_showpara_keeps_an_action_and_does_not_fire_it(run):
    run("a = 1; proc p : a {}")
    assert run('showpara("p", 0);') == ""
    assert run("a = 2;") == "p: []...\n"


def test_showpara_is_undone_with_its_transaction(model, run):
    run("func f {}")
    with pytest.raises(KeyError), model.transaction():
        run('showpara("f", 0); f();')
        raise KeyError
    assert run("f();") == ""


def test_the_file_and_line_being_read(command, tmp_path):
    (tmp_path / "inner.e").write_text("\nwhere();\n")
    (tmp_path / "outer.e").write_text(
        'proc where { writeln(inpdevname(), " ", inpdevlineno()); }\n'
        'include("inner.e");\nwhere();\nexecute("where();");\n{\nwriteln(inpdevlineno());\n}\n'
    )
    assert command("outer.e").out == "inner.e 2\nouter.e 3\n@ 4\n6\n"


def test_a_new_notation_gets_each_character_and_can_be_replaced(run):
    run('proc begin { write("<"); } proc each { write($1); } newNotation("%echo", &begin, &each);')
    assert run("%echo\n# one\n## two\nb%\n%eden\nwrite(1);") == "<# one\nb%\n1"
    run('proc dot { write("."); } newNotation("%echo", &begin, &dot);')
    assert run("%echo\nab\n") == "<..."
