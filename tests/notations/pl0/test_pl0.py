import pytest

PROGRAMS = {
    "static scope": (
        "var x; procedure show; !x; procedure p; var x; begin x := 2; call show; !x end; begin x := 1; call p end.",
        "1 2",
    ),
    "the parent's current activation": (
        """var n;
        procedure outer; var mine;
            procedure inner; begin !mine; if n < 3 then call outer; !mine end;
        begin n := n + 1; mine := n; call inner end;
        call outer.""",
        "1 2 3 3 2 1",
    ),
    "a constant shadows a variable": ("var x; procedure p; const x = 5; !x; begin call p; !x end.", "5 0"),
    "namesakes": ("procedure p; !1; procedure q; procedure p; !2; call p; begin call q; call p end.", "2 1"),
    "signs and order": (
        "const m = -2; begin !-7 / 2; !+1 - m; !10 - 3 - 2; !-(1 + 2) * 3; !010; !48/4/2 end.",
        "-3 3 5 -9 10 6",
    ),
    "odd": ("begin if odd -3 then !1; if odd 1 + 1 then !2 end.", "1"),
    "either case": ("VAR x; Begin WHILE x < 2 do BEGIN x := x + 1; !x end END.", "1 2"),
    "names with keywords": ("var ending, doit, oddity; begin ending := 1; doit := 2; !ending+doit+oddity end.", "3"),
    "EDEN's names": (
        "var is, return, writeln, str; procedure func; var auto; begin auto := 4; is := auto end;"
        "begin call func; return := is; writeln := return; !writeln + str end.",
        "4",
    ),
    "empty statements": ("procedure p; ; begin ; call p; if 1 = 1 then ; begin end; !1; end.", "1"),
    "comments": ("## Not the end. \n!1 ## nor; this.\n.", "1"),
    "deep recursion": (
        "var n; procedure p; if n < 5000 then begin n := n + 1; call p end; begin call p; !n end.",
        "5000",
    ),
}


@pytest.mark.parametrize(("program", "printed"), PROGRAMS.values(), ids=PROGRAMS)
def test_programs(run, program, printed):
    assert run(program, "pl0").split() == printed.split()


@pytest.mark.parametrize(
    ("sign", "true_of"), [("=", "2"), ("#", "13"), ("<", "1"), ("<=", "12"), (">", "3"), (">=", "23")]
)
def test_comparisons(run, sign, true_of):
    program = f"var x; while x < 3 do begin x := x + 1; if x{sign}2 then !x end."
    assert run(program, "pl0").split() == list(true_of)


@pytest.mark.parametrize(
    ("program", "column", "message"),
    [
        ("var x; x := 1 + y.", 17, "y has not been declared"),
        ("const c = 1; c := 2.", 14, "c is a constant"),
        ("const c = 1; ?c.", 15, "c is a constant"),
        ("var x; call x.", 13, "x is a variable"),
        ("procedure p; ; !p.", 17, "p is a procedure"),
        ("procedure p; var x; ; !x.", 24, "x has not been declared"),
        ("var x, x; .", 8, "declared twice"),
        ("var do; .", 5, "expected a name"),
        ("if 1 then !1.", 4, "expected a condition"),
        ("while 1 = 1 !1.", 7, "followed by do"),
        ("begin print end.", 7, "expected a statement"),
        ("begin begin end !1 end.", 17, '";" after end'),
        ("begin var x; end.", 7, "expected a statement"),
        ("begin !1; var x; end.", 15, "expected end"),
        ("begin end end.", 14, "no begin"),
        ("begin !1.", 10, "expected end"),
        ("procedure p; !1.", 17, "main statement"),
        ("!1; !2.", 5, "after the main statement"),
        ("!1", 1, 'ends with "."'),
    ],
)
def test_errors(fail, out, program, column, message):
    error = fail(program, "pl0")
    assert (error.column, out.getvalue()) == (column, "")
    assert message in error.message


def test_outermost_variables_are_observables(model, run):
    run("ident = bras = number = str = macro = type = 0; n = 4; twice is total * 2;")
    run("var n, total; procedure p; var own; own := 1; begin call p; total := (n + 1) * n end.", "pl0")
    assert model["twice"] == 40
    assert "own" not in model.graph


def test_a_program_that_fails_as_it_runs_is_undone(model, run, fail):
    run("x = 1;")
    assert "division by zero" in fail("var x; begin x := 2; x := x / 0 end.", "pl0").message
    assert model["x"] == 1


def test_running_again_adds_no_observables(run):
    again = '%pl0\nprocedure p; var x; x := 1; call p.\n%eden\nwriteln(symbols("any")#);'
    assert run(again) == run(again)


def test_input(command):
    program = "%pl0\nvar a, b; begin ?a; ?b; !a * b end."
    assert command("-e", program, stdin=b"6\n-7\n") == (0, "-42\n", "")
    assert "expected a whole number" in command("-e", program, stdin=b"6 seven").err
