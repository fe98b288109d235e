"""Stores, lists, pointers, control and functions."""

import pytest

from tests.language.tables import table

# Each kind of variable is compiled differently, and a store into an observable is done inline once it has been seen.
PLACES = {
    "globals": "CODE",
    "globals in a function": "proc main { CODE } main();",
    "autos": "proc main { auto a, b, p; CODE } main();",
    "paras": "proc main { para a, b, p; CODE } main(@, @, @);",
    "items of $": "proc main { para a, b, p; $#; CODE } main(@, @, @);",
}


@table(
    "code, printed",
    """
    a = [1, 2]; b = a; b[1] = 0; write(a, b);                              => [1,2][0,2]
    a = [[1], [2]]; b = a; a[1][1] = 0; write(a, b);                       => [[0],[2]][[1],[2]]
    a = [[1]]; b = a[1]; append a[1], 2; write(a, b);                      => [[1,2]][1]
    b = [1]; a = [b, b]; a[1][1] = 0; write(a, b);                         => [[0],[1]][1]
    a = [1]; append a, a; a[1] = a; write(a);                              => [[1,[1]],[1]]
    a = [1]; b = a; a = a // a; a = a // [2]; write(a, b);                 => [1,1,2][1]
    a = [1]; write(a, a[1] = 2, a);                                        => [1]2[2]
    a = [1, 2, 3]; b = a; shift a; delete a, 2; insert a, 2, 9; write(a, b);   => [2,9][1,2,3]
    a = "cat"; b = a; a[1] = 'b'; a[3] = 100; a = a // 's'; write(a, b);   => badscat
    a = ["ab"]; a[1][2] = 'x'; a[1][1]++; write(a);                        => ["bx"]
    a = []; b = []; for (p = 1; p < 4; p++) { append a, p; append b, a; a[1] = p; } write(b);   => [[1],[1,2],[2,2,3]]

    a = 1; write(a++, a, ++a, a--, --a, a += 2, a -= 0.5);                 => 1233132.5
    a = 'a'; a++; a += 1; write(a, type(a));                               => cchar
    a = 1; write(a + (a = 5), " ", a + a++, " ", 1 + b = 2 * 3, b);        => 6 10 76
    a = [0, 0]; b = 1; a[b] = b = 2; write(a);                             => [2,0]
    a = "x"; b = 2; a = a // b > 1 ? "s" : ""; write(a);                   => xs
    a = "x"; a = a // @; b = a // @; write(a, b);                          => x@
    a = [[1], [2]]; a[1] = a[2] // [3]; write(a);                          => [[2,3],[2]]

    a = 1; p = &a; *p = 2; *p += 1; *p++; write(a, *p);                    => 44
    a = [1, 2]; p = &a[2]; b = a; *p = 0; a = a // [3]; write(a, b, *p);   => [1,0,3][1,2]0
    a = [1]; p = &a; append *p, 2; (*p)[1] = 0; write(a, *p#);             => [0,2]2
    a = 5; b = [&a]; p = &b; write(*b[1], *(*p)[1], p == &b, &b[1] == p);  => 5510

    for (a = 0; ; a++) { if (a == 1) continue; if (a == 3) break; write(a); }      => 02
    a = 0; do { a++; if (a < 5) continue; write("!"); } while (a < 2); write(a);   => 2
    if (1) if (@) write("a"); else write("b");                                     => b
    switch (9) { case 1: write("a"); default: write("d"); case 2: write("b"); }    => db
    switch (-1.0) { case "s": case @: write("a"); case -1: write("b"); break; case -1: write("c"); }   => b
    switch ([1]) { case 1: write("a"); } write("z");                               => z
    for (a = 0; a < 3; a++) { switch (a) { case 0: continue; case 1: switch (a) { default: break; } write("s"); }
    ... write(a); }                                                                => s12
    """,
)
@pytest.mark.parametrize("kind", PLACES)
def test_with_each_kind_of_variable(run, kind, code, printed):
    assert run(PLACES[kind].replace("CODE", code)) == printed


@table(
    "code, printed",
    """
    func f { $1[1] = 0; return $1; } l = [1]; write(f(l), l);                          => [0][1]
    func f { para a, b; return a; } write(f(1), f(1, 2, 3));                           => 11
    func f { para a; shift; append $, 9; return [a, $#, $]; } write(f(1, 2));          => [2,2,[2,9]]
    func f { auto n; write(n); n = 1; return; } write(f(), f());                       => @@@@
    func f { auto n; n = $1; return &n; } p = f(1); q = f(2); write(*p, *q, p == q);   => 120
    n = 1; func f { auto n; n = 2; execute("write(n);"); write(`"n"`); } f();          => 11
    n = 1; func f { auto n; n = 2; func g { return n; } } f(); write(g());             => 1
    func f { auto write; write = 3; return write; } write(f());                        => 3
    func f { return 1; } g = f; func f { return 2; } write(g(), g == f);               => 21
    func f { return 1; } p = &f; write((*p)(), [f][1](), `"f"`());                     => 111
    func f { write($1); } [f(1), f(2)] // [f(3)]; write(f(4), f(5));                   => 12345@@
    n = 1; func f { return eval(n); } n = 2; write(f());                               => 1
    n = 1; for (i = 0; i < 2; i++) { n++; write(eval(n)); }                            => 11
    `"any text"` = 1; k = "j"; j = "any text"; ``k``++; write(`j`);                    => 2
    größe = 1; Größe = 2; 長さ = 3; write(größe, Größe, 長さ);                          => 123
    class = 1; None = 2; site = 3; t1 = 4; write(class + None + site + t1);            => 10
    eden_error_index_range = 0; l = [1]; p = &l[2]; write(l[2], ""[1], *p);            => @@@
    func down { return $1 ? 1 + down($1 - 1) : 0; } write(down(10000));                => 10000
    func down { return $1 ? 1 + apply(down, [$1 - 1]) : 0; } write(down(10000));       => 10000
    func down { return $1 ? 1 + $2($1 - 1, $2) : 0; } write(down(10000, down));        => 10000
    """,
)
def test_functions_and_names(run, code, printed):
    assert run(code) == printed


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        ("write(7\n% 4 is a comment here\n+ 1);", "8"),
        ("write(7\n % 4);", "3"),
        ("% a comment\n%eden and so is this\nwrite(1);", "1"),
        ('write("a\n%b");/*\n%c */', "a\n%b"),
        ("write(1); ## one\rwrite(2); ## two\r\nwrite(3);", "123"),
        ("write(1\u00a0+\u200b2);", "3"),
        ("x = 1; x = 2 ## ;\n + 3; write(x);", "5"),
        ('x = "a"; x = "b;c"; write(x);', "b;c"),
        ("if (0) write(1); if (0) write(2); else write(3);", "3"),
        ("if (0) write(1);\n% otherwise\nelse write(2);", "2"),
    ],
)
def test_layout(run, code, printed):
    assert run(code) == printed


LARGE = {
    "brackets": ("x = " + "(" * 200 + "1" + ")" * 200 + ";", 1),
    "nested sums": ("k = 1; x = " + "k + (" * 200 + "1" + ")" * 200 + ";", 201),
    "nested indices": ("l = [1]; x = " + "l[" * 200 + "1" + "]" * 200 + ";", 1),
    "blocks": ("{" * 200 + "x = 1;" + "}" * 200, 1),
    "nested ifs": ("if (1) {" * 200 + "x = 1;" + "}" * 200, 1),
    "operators": ("k = 1; x is k" + " + k" * 5000 + ";", 5001),
    "conditions": ("k = 1; x = k" + " && k" * 5000 + ";", 1),
    "else ifs": ("k = 999;" + " else ".join(f"if (k == {n}) x = {n};" for n in range(1000)), 999),
    "list items": ("x = [" + "1," * 99_999 + "1]#;", 100_000),
    "loops": ("x = 0;" + "".join(f"for (i{n} = 0; i{n} < 1; i{n}++)" for n in range(15)) + "x++;", 1),
    "digits": ("x = str(" + "9" * 100_000 + " + 1)#;", 100_001),
    "list depth": ("l = []; for (i = 1; i < 1000; i++) l = [l]; x = (l == [l[1]]) * str(l)#;", 2000),
    "executes": ('x = 0; proc f { if (x++ < 100) execute("f();"); } f();', 101),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_programs(model, name):
    code, value = LARGE[name]
    model.run(code)
    assert model["x"] == value
