"""The Python API."""

import copy
import io
import os
import threading
from importlib.resources import files

import networkx as nx
import pytest

import eden
from eden import UNDEFINED, EdenError, Model


def test_the_public_names_are_few_and_typed():
    assert eden.__all__ == ["UNDEFINED", "EdenError", "Model", "load_ipython_extension"]
    assert files("eden").joinpath("py.typed").is_file()


@pytest.mark.parametrize(
    ("given", "read", "kind"),
    [
        (3, 3, "int"),
        (True, 1, "int"),
        (2.5, 2.5, "float"),
        ("a", "a", "string"),
        ((1, ["x", None]), [1, ["x", UNDEFINED]], "list"),
        (UNDEFINED, UNDEFINED, "@"),
    ],
)
def test_values_cross_as_plain_python_values(model, given, read, kind):
    model.run("kind is type(x);")
    model["x"] = given
    assert (model["x"], type(model["x"]), model["kind"]) == (read, type(read), kind)


def test_a_char_comes_out_as_a_string_and_an_unset_name_as_undefined(model):
    model.run("c = 'a';")
    assert (model["c"], model["nowhere"], copy.deepcopy(model["nowhere"])) == ("a", UNDEFINED, UNDEFINED)
    assert "nowhere" not in model.graph


def test_values_are_copies_both_ways(model):
    given = [[1], 2]
    model["x"] = given
    given[0].append(9)
    read = model["x"]
    read[0].append(8)
    model.run("x[2] = 3;")
    assert (model["x"], read) == ([[1], 3], [[1, 8], 2])


@pytest.mark.parametrize("value", [{"a": 1}, [object()], b"bytes", print])
def test_other_python_values_are_refused(model, value):
    model["x"] = 1
    with pytest.raises(EdenError, match="cannot be an EDEN value"):
        model["x"] = value
    assert model["x"] == 1


def test_a_pointer_goes_back_only_to_its_own_model(model):
    model.run("x = 5; p = &x; y is *q;")
    model["q"] = model["p"]
    assert model["y"] == 5
    with pytest.raises(EdenError, match="another model"):
        Model()["q"] = model["p"]


def test_an_error_has_its_file_line_and_column(model, tmp_path):
    script = tmp_path / "room.eden"
    script.write_text("a = 1;\n  b = a / 0;\n")
    with pytest.raises(EdenError) as caught:
        model.load(script)
    error = caught.value
    assert (error.file, error.line, error.column, error.message) == (str(script), 2, 9, "division by zero")
    assert model["a"] == 1


def test_a_watch_hears_each_new_value_until_it_is_stopped(model):
    heard = []
    model.run("lamp is table + 10;")
    stop = model.watch("lamp", heard.append)
    for table in (1, 1, 2):
        model["table"] = table
    stop()
    model["table"] = 3
    assert heard == [11, 12]


def test_a_watch_reads_a_definition_that_would_otherwise_wait(model):
    heard = []
    model.run("pair is [a, b];")
    model.watch("pair", heard.append)
    model["a"] = 1
    assert heard == [[1, UNDEFINED]]


def test_an_exception_in_a_watch_is_an_error_that_keeps_its_cause(model):
    model.watch("x", lambda value: 1 / value)
    with pytest.raises(EdenError, match="the watch on x raised ZeroDivisionError") as caught:
        model["x"] = 0
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_definitions_can_call_python(model):
    model.run("w = 2; size is area(w, 5);")

    @model.function
    def area(w, h):
        return w * h

    model["w"] = 3
    assert (model["size"], area(1, 2)) == (15, 2)


def test_an_exception_in_a_python_function_is_an_error_that_keeps_its_cause(model, fail, err):
    @model.function
    def price(name):
        return {"fig": 3}[name]

    error = fail('a = 1;\nb = price("yam");')
    assert (error.line, error.column, type(error.__cause__)) == (2, 5, KeyError)
    assert isinstance(fail('%eddi\nt (n int);\n%eden\nproc p : a { price("yam"); }').__cause__, KeyError)
    model.run('cost is price("yam");')
    assert model["cost"] is UNDEFINED
    assert "price raised KeyError" in err.getvalue()


def test_a_transaction_propagates_once(model, out):
    model.run('w = 1; h = 1; area is w * h; proc show : area { write(area, " "); }')
    with model.transaction():
        model["w"] = 2
        model["h"] = 3
        assert model["area"] == 6
    assert out.getvalue() == "1 6 "


def test_an_exception_undoes_a_transaction(model, out):
    model.run('w = 1; area is w * 2; proc show : area { write(area, " "); }')
    with pytest.raises(KeyError), model.transaction():
        model["w"] = 2
        model.run("area is w * 3; extra = 1;")
        raise KeyError
    model["w"] = 5
    assert (out.getvalue(), model["extra"]) == ("2 10 ", UNDEFINED)


def test_the_graph_is_live_and_read_only(model):
    graph = model.graph
    model.run("b is a + 1; c is b * a;")
    assert set(graph.edges) == {("a", "b"), ("a", "c"), ("b", "c")}
    with pytest.raises(nx.NetworkXError):
        graph.add_edge("c", "a")


def test_todo_runs_one_round_after_each_call(model):
    model.run('n = 0; proc again { n++; todo("again();"); } again();')
    assert model["n"] == 2
    model.run("")
    assert model["n"] == 3


def test_exit_is_not_caught(model):
    with pytest.raises(SystemExit) as caught:
        model.run('execute("exit(4);");')
    assert caught.value.code == 4


def test_two_models_share_nothing(tmp_path):
    first, second, reference = Model(), Model(), Model()
    first["folder"] = str(tmp_path)
    first.run('x = 1; cd(folder); putenv("EDEN_TEST_NAME=first"); srand(7); rand(); max = 3; notation("n", "ident");')
    for model in (second, reference):
        model.run('seen = [x, cwd(), getenv("EDEN_TEST_NAME"), rand(), max(1, 2)];')
    assert second["seen"] == [UNDEFINED, os.getcwd(), UNDEFINED, reference["seen"][3], 2]
    assert "EDEN_TEST_NAME" not in os.environ
    with pytest.raises(EdenError, match="no notation"):
        second.run("%n")


def test_models_may_run_on_threads_of_their_own():
    outputs = [io.StringIO() for _ in range(3)]

    def work(out):
        Model(out).run("func depth { return $1 ? 1 + depth($1 - 1) : 0; } write(depth(10000));")

    threads = [threading.Thread(target=work, args=(out,)) for out in outputs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [out.getvalue() for out in outputs] == ["10000"] * 3


@pytest.mark.parametrize("failure", ['error("no");', "error(n);"])
def test_an_action_that_fails_and_queues_itself_through_a_definition_is_given_up(model, fail, failure):
    model.run("n = 0; m is n;")
    fail(f"proc p : m {{ n++; {failure} }}")
    assert model["m"] == model["n"] < 100
