import pytest

from eden import UNDEFINED


def test_a_failure_points_at_its_span_and_changes_nothing(sums, model, fail):
    model.run("y = 1; fired = 0; proc count : y { fired++; }")
    before = set(model.graph.edges), set(model.graph), model["fired"]
    assert fail("\n  y = 2 + 3$4 + 5", "sums").report().splitlines() == [
        '<text>:2:11: %sums expected a number or a name, but found "3$4"',
        "      y = 2 + 3$4 + 5",
        "              ^^^",
        r'  agent ratio tried: rev_pivot "/", literal_re "\w+"',
    ]
    assert (set(model.graph.edges), set(model.graph), model["fired"]) == before
    assert model["y"] == 1


def test_a_span_is_found_past_comments_and_joins(sums, fail):
    error = fail('notation("n", "line", ["comment", "#"], ["join", "&"]);\n%n\ny = 1 + & # why\n  2 + $')
    assert (error.line, error.column) == (4, 7)


def test_undoing_restores_autocalc(seen, model):
    assert seen("a", t=["prefix", "", "number", ["action", ["now", "autocalc = 0; x = 1;"]]]) is None
    assert (model["autocalc"], model["x"]) == (1, UNDEFINED)


@pytest.mark.parametrize(
    ("template", "named"),
    [
        ("@", ["faulty"]),
        ('["prefix", @, "anything"]', ["faulty", "@"]),
        ('["prefix", "", "absent"]', ["absent"]),
        ('["split", ",", "anything", ["ignore", ["absent"]]]', ["absent"]),
        ('["pivet", ",", "anything"]', ["faulty", "pivet"]),
        ('["literal", "a", ["fial", "x"]]', ["faulty", "fial"]),
        ('["pivot", ","]', ["faulty", "children"]),
        ('["split", "", "anything"]', ["faulty", "empty"]),
        ('["literal_re", "(a"]', ["faulty", "(a"]),
        ('["literal", "a", ["action"], ["script"]]', ["faulty", "two lots"]),
        ('["literal", "a", ["action", ["soon", ""]]]', ["faulty", "soon"]),
        ('["literal", "a", ["action", ["now", "$q"]]]', ["faulty", "$q"]),
        ('["prefix", "a", "anything", ["action", ["now", "$p2"]]]', ["faulty", "$p2"]),
        ('["literal", "a", ["action", ["later", "$s1"]]]', ["faulty", "$s1"]),
        ('["literal", "a", ["script", ["run", ""]]]', ["faulty", "run"]),
        ('["literal", "a", ["script", ["execute", "%%", "who"]]]', ["faulty", "who"]),
        ('["literal", "a", ["script", ["execute", "%%", "v_paras[2]"]]]', ["faulty", "v_paras[2]"]),
        ('["literal", "a", ["script", ["execute", "%% %%", "v_string"]]]', ["faulty", "2 markers"]),
        ('["literal", "a", ["action", ["now", "x = 1; $i = 1 / 0;"]]]', ["faulty", "a = 1 / 0;", "zero"]),
        ('["prefix", "", "other"]; other = ["literal", "", ["fail", "faulty"]]', ["faulty", "other", "loop"]),
    ],
)
def test_a_mistake_in_a_template_is_named(model, fail, template, named):
    error = fail(f'faulty = {template};\ndfparse("a", "faulty");')
    assert [part for part in named if part not in "\n".join([error.message, *error.notes])] == []
    assert (error.line, model["x"]) == (2, UNDEFINED)


@pytest.mark.parametrize("text", ["a = b + 1\nb = 2 + a", "a = b + 1\n%eden\nb is a;", "a = a", "a = if"])
def test_errors_show_no_generated_name(sums, fail, text):
    assert "__v" not in fail(text, "sums").report()


@pytest.mark.parametrize(
    "script",
    [
        "d = 0;\n%sums\ny = 1 + 4 / d",
        "d = 0;\n%sums\ny = 1 / d + 4 / d",
        "d = 1;\n%sums\ny = 1 / d + 4 / d\n%eden\nd = 0;",
        "lim = 1;\n%eddi\nt (n int); t << [1]; y is t : n > lim;\n%eden\nlim is y#;",
    ],
)
def test_a_failing_definition_is_reported_once_under_the_users_name(sums, run, err, script):
    run(script)
    (warning,) = [line for line in err.getvalue().splitlines() if "warning" in line]
    assert warning.startswith("<text>:3:")
    assert "the definition of y failed" in warning
    assert "__v" not in err.getvalue()


def test_a_definition_that_fails_again_is_reported_again(sums, run, err):
    run("d = 0;\n%sums\ny = 1 / d + 4 / d\n%eden\nd = 1; d = 0;")
    assert err.getvalue().count("warning") == 2


def test_a_definition_that_recovers_within_its_statement_is_not_reported(seen, err):
    seen("", t=["literal", "", ["action", ["now", "d = 0; y is 1 / d;"], ["later", "d = 1;"]]])
    assert err.getvalue() == ""
