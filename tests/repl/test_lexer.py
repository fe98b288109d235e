from pygments.lexers import get_lexer_for_filename
from pygments.token import Comment, Keyword, Name, Number, String

from eden.repl.pygments_lexer import EdenLexer


def kinds(text):
    return {word: kind for kind, word in EdenLexer().get_tokens(text)}


def test_each_kind_of_token_has_its_colour():
    found = kinds('island is f(0x1F, "a;b", $1); ## why')
    assert found["island"] is Name
    assert found["is"] is Keyword
    assert found["f"] is Name.Function
    assert found["0x1F"] is Number
    assert found['"a;b"'] is String
    assert found["## why"] is Comment.Single


def test_comments_nest():
    found = kinds("/* a /* b */ c */ d")
    assert (found[" c "], found["d"]) == (Comment.Multiline, Name)


def test_keywords_of_eden_are_plain_in_another_notation():
    found = kinds("%shop\nwhile\n%eden\nfor")
    assert (found["%shop"], found["while"], found["for"]) == (Comment.Preproc, Name, Keyword)


def test_other_tools_can_find_the_lexer():
    assert isinstance(get_lexer_for_filename("room.eden"), EdenLexer)
