"""format1.eden and format1/ are as a release wrote them. Never edit them: every later release has to load them.

In format1/, `eden NAME.eden NAME.check` prints NAME.out. Together those models use twelve notations.
"""

from pathlib import Path

import pytest

HERE = Path(__file__).parent
MODELS = ("actions", "clocks", "drawing", "own", "paused", "recognisers", "small", "tables", "values")
# Each is run straight after loading.
PROBES = {
    "writeln(floats, big, letter, nothing, max);": "[0.1,-0,inf,-inf,nan,9.99988867182683e-321]"
    "123456789012345678901234567890'@7\n",
    "write(text);": '"\\\n\r\t\0é😀\n%calc\n## __v1',
    'writeln(b, early, `"is"`, chosen, behind, calls, made, frozen, y, said, sin);': "2541111-326hello!@\n",
    "writeln(held[1](4), held[2](1, 2), pointers);": "82[&a,&floats,&waits]\n",
    "func gone { return 3; } writeln(old());": "3\n",
    "*one = 6; writeln(*other);": "6\n",
    "writeln(formula_list(), pending);": "[&pending]31\n",
    "autocalc = 1; a = 2; writeln(`kept_name`, behind);": "first 2\nsecond 2 4\n10232\n",
    'autocalc = 1; `"odd name"` = 4;': "linked\nsecond 1 2\n",
    '`"odd proc"`(); shown(1);': "linked\nshown: [1]...1\n",
    'autocalc = 1; fill(2, "2"); fill(4, "5"); writeln(gap, filled, holes());': "126[]\n",
    "writeln(tick); unpauseedenclocks(); writeln(edenclocks);": "1\n[[&tick,1000000]]\n",
    '%eddi\nfruit << ["nut", 1];\n%eden\nwriteln(cheap#, CATALOGUE#);': "35\n",
    "%loud\nbye\n%chars\nab\n%eden\nwrite(said, chars);": "bye!ab\n",
}


@pytest.mark.parametrize("probe", PROBES)
@pytest.mark.parametrize("file", ["everything.eden", "format1.eden"])
def test_the_sample_behaves_as_the_model_that_it_was_saved_from(model, run, err, file, probe):
    model.load(HERE / file)
    assert run(probe) == PROBES[probe]
    assert err.getvalue() == ""


def test_the_sample_keeps_its_keys(model, fail, out):
    model.load(HERE / "format1.eden")
    assert out.getvalue() == ""
    assert "key" in fail('fruit << ["fig", 4];', "eddi").message


def test_the_whole_model_comes_back_with_its_notations_as_typed(model, saved, copy_of):
    model.load(HERE / "everything.eden")
    lines = saved(copy_of(model)).splitlines()
    assert lines[0] == "## eden model, format 1"
    assert {"cheap is fruit : price < 5;", "y = (a + 1) * 3", "gap = ... * y", "hello"} <= set(lines)


@pytest.mark.parametrize("name", MODELS)
def test_a_saved_model_opens_and_is_still_live(command, name):
    sample = HERE / "format1" / name
    status, out, err = command(f"{sample}.eden", f"{sample}.check")
    assert (status, out) == (0, sample.with_suffix(".out").read_bytes().decode()), err
