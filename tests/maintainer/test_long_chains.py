"""Nothing may recurse along a chain of definitions."""

LINKS = 100_000


def chain(numbers):
    return "\n".join(f"x{n} is x{n - 1} + 1;" for n in numbers)


def test_a_long_chain_builds_updates_and_refuses_to_close(model, fail):
    model.run("x0 = 0;\n" + chain(range(1, LINKS + 1)))
    assert model[f"x{LINKS}"] == LINKS
    for start in (1, 2, 3):
        model["x0"] = start
        assert model[f"x{LINKS}"] == LINKS + start
    message = fail(f"x0 is x{LINKS};").message
    assert "cycle" in message
    assert len(message) < 300


def test_a_long_chain_written_backwards_is_read_while_it_waits(model, run):
    model.run(chain(range(LINKS, 0, -1)))
    assert run(f"writeln(x{LINKS}); x0 = 5; writeln(x{LINKS});") == f"@\n{LINKS + 5}\n"
