"""Cutting text into statements, and finding notations."""

import pytest


@pytest.mark.parametrize(
    ("terminator", "blocks", "options", "text", "statements"),
    [
        ("\n", [], [], "a\n \n## b\n# c\nd", ["a", "# c", "d"]),
        (";", [], [], "a\n## x;\nb; c;d\n%eden\n", ["a\nb;", "c;", "d"]),
        (";", ["string"], [], 'a";\\";";b', ['a";\\";";', "b"]),
        ("\n", ["bras"], [], "(a\nb)\n(c\n%eden the rest\n", ["(a\nb)", "(c"]),
        ([";", "\n"], [], [], "a;b\nc", ["a;", "b", "c"]),
        ("\n", ["bras", "string"], [["comment", "--"]], '(a--)\n"--")--x\n--y\nb', ['(a\n"--")', "b"]),
        ("\n", [], [["continue", "[+,]"]], "a + \n\nb\nc", ["a + \n\nb", "c"]),
        ("\n", [], [["continue", ","], ["comment", "#"]], "a,#x\nb#,\nc", ["a,\nb", "c"]),
        ("\n", [], [["join", "\\"]], "a\\\nb\\c\nd", ["a b\\c", "d"]),
        ("\n", [], [], "% eden\na %eden", ["% eden", "a %eden"]),
    ],
)
def test_cutting(seen, model, terminator, blocks, options, text, statements):
    model["d"] = [terminator, "leaf", blocks, *options]
    model.run('log = []; installAOP("%n", "d");\n%n\n' + text)
    assert model["log"] == statements


def test_the_description_is_read_for_each_statement(seen, model):
    model["t"] = ["literal", "go", ["action", ["now", 'd = [";", "leaf", []];']]]
    model.run('log = []; d = ["\\n", "t", []]; installAOP("n", "d");\n%n\ngo\na;b')
    assert model["log"] == ["a;", "b"]


def test_eden_cannot_be_replaced(fail):
    assert "cannot be replaced" in fail('notation("%eden", "anything");').message


@pytest.mark.parametrize("first", range(4))
def test_search_path(command, tmp_path, monkeypatch, first):
    folders = ["models", "notations", "given", "named"]
    for folder in folders:
        (tmp_path / folder).mkdir()
    for folder in folders[first:]:
        (tmp_path / folder / "eddi.eden").write_text(f'write("{folder}"); notation("eddi", "anything");')
    (tmp_path / "models" / "m.eden").write_text("%eddi\nx\n")
    monkeypatch.setenv("EDEN_PATH", "named")
    assert command("-l", "given", "models/m.eden") == (0, folders[first], "")
