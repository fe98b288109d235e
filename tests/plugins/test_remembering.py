"""What `Context.remembered` and `Context.checked` keep, and when they forget it."""

import pytest

from eden.plugin import Context
from eden.session import Session
from eden.values.caching import exact_key
from eden.values.kinds import Char


@pytest.fixture
def session(out, err):
    session = Session(out=out, err=err)
    session.run("rate = 2; a = 10; b = 20;")
    return session


@pytest.fixture(params=[True, False], ids=["shipped", "installed"])
def context(session, request):
    return Context.provide(session.host, request.param)


@pytest.fixture
def calls():
    return []


@pytest.fixture
def scaled(context, calls):
    """The named observable, times `rate`, plus the first item of `terms`."""
    usual_terms = [0]

    def scaled(name, terms=usual_terms):
        def make(terms):
            rate = context.read("rate")

            def compute(name):
                calls.append(name)
                return context.read(name) * rate + terms[0]

            return compute

        return context.remembered("scaled", terms, make)(name)

    return scaled


def test_a_result_is_forgotten_when_what_it_read_changes(session, scaled, calls):
    assert [scaled("a"), scaled("b"), scaled("a")] == [20, 40, 20]
    session.run("a = 11;")
    assert [scaled("a"), scaled("b")] == [22, 40]
    assert calls == ["a", "b", "a"]


def test_all_is_forgotten_when_what_made_the_function_changes(session, scaled):
    assert scaled("a") == 20
    session.run("rate = 3;")
    assert scaled("a") == 30
    assert scaled("a", [1]) == 31


@pytest.mark.parametrize("name", ["a", "rate"])
@pytest.mark.parametrize("is_known", [True, False])
def test_a_result_does_not_outlive_a_change_that_is_taken_back(context, scaled, calls, name, is_known):
    def attempt():
        with context.transaction():
            context.assign(name, 0)
            assert scaled("a") == 0
            raise KeyError

    if is_known:
        scaled("a")
    with pytest.raises(KeyError):
        attempt()
    assert scaled("a") == 20
    assert calls == ["a", "a"]


def test_a_definition_follows_what_a_remembered_result_read(session, scaled, calls):
    session.function(scaled)
    scaled("a")
    session.run('x is scaled("a"); y is scaled("a");')
    assert (session["x"], calls) == (20, ["a"])
    session.run("a = 1;")
    assert (session["x"], session["y"]) == (2, 2)
    session.run("rate = 5;")
    assert (session["x"], session["y"], len(calls)) == (5, 5, 3)


def test_a_form_is_kept_though_its_check_is_a_new_lambda(context, calls):
    def length(items):
        return context.checked("items", items, lambda value: calls.append(value) or len(value))

    items = [1, 2]
    assert [length(items), length(items), length([3])] == [2, 2, 1]
    assert calls == [[1, 2], [3]]
    assert context.checked("items", items, sum) == 3


def test_keys_tell_apart_all_that_code_can():
    values = [97, 97.0, Char(97), "a", None, 0.0, -0.0, [], [[]], [0], [[1], 2], [1, [2]], [[1, 2]], [1, 2]]
    assert len(set(map(exact_key, values))) == len(values)
    assert exact_key([1, ["a", 2.5]]) == exact_key([1, ["a", 2.5]])
