from eden import Model

DRAW = "drawn = [rand(), realrand(), rnd(1000000)];"


def drawn(model, before=""):
    model.run(before + DRAW)
    return model["drawn"]


def test_a_seed_fixes_the_sequence_and_the_first_is_1(model):
    first = drawn(model)
    assert drawn(model) != first
    assert drawn(model, "srand(1);") == first
    assert drawn(model, "srand(-1);") != first
    assert drawn(model, "srand(1); randomise();") != first


def test_models_draw_independently():
    one, other = Model(), Model()
    assert [drawn(one), drawn(one)] == [drawn(other), drawn(other)]


def test_ranges(model):
    model.run("all = []; for (i = 0; i < 200; i++) append all, [rand(), realrand(), rnd(2), rnd(0)];")
    ints, floats, up_to_two, zeros = zip(*model["all"], strict=True)
    assert 0 <= min(ints) < 2**30 < max(ints) < 2**31
    assert 0 <= min(floats) < 0.5 < max(floats) < 1
    assert (set(up_to_two), set(zeros)) == ({0, 1, 2}, {0})


def test_rnd_refuses_an_empty_range(fail):
    assert fail("rnd(-1);").message == "rnd: the highest must be 0 or more, not -1"
