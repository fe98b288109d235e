import pytest

from eden.repl.stretches import stretches


@pytest.mark.parametrize("name", ["tally", "गिनती"])
@pytest.mark.parametrize("line", ["%{}", "%{} more", "  %{}", "\t%{} \t", "  %{}\f"])
def test_the_prompt_colours_the_notation_that_will_run(run, name, line):
    run(f'said = ["literal", "hi", ["action", ["now", "write(1);"]]]; notation("{name}", "said");')
    text = line.format(name) + "\nhi"
    assert run(text, "calc") == "1"
    assert stretches(text, "calc")[-1].notation == name


def test_an_indented_name_with_more_after_it_switches_nothing():
    assert [stretch.notation for stretch in stretches("x = 7\n  %eden + 1", "calc")] == ["calc"]
