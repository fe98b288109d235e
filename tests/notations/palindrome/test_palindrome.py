import pytest


@pytest.mark.parametrize("line", ["a", "noon", "never odd or even", '"\\$v$\\"', "été"])
def test_palindromes(run, line):
    assert run(line, "palindrome") == f"{line} is a palindrome\n"


def test_a_mismatch_says_which_character_was_wanted(fail):
    error = fail("abcda", "palindrome")
    assert (error.column, error.message) == (3, '%palindrome expected "b" at the end, but found "cd"')


def test_library_names_belong_to_the_model(run):
    run("str = writeln = nothing = notation = 0;")
    assert run("aa", "palindrome") == "aa is a palindrome\n"
