from tests.language.tables import table


@table(
    "expression, printed",
    r"""
    int(3.9), int(-3.9), int('a'), int(@), int([1]), int(&x) => 3,-3,97,@,@,@
    int("12ab"), int("3.9"), int("010"), int(" \t-7"), int("+4"), int("- 4"), int(""), int("٣") => 12,3,10,-7,4,0,0,0
    str(int(str(factorial(3000)))) == str(factorial(3000)) => 1
    float("1.5e2x"), float("x"), float(" -.5"), float("2.e"), float('a'), float(@) => 150,0,-0.5,2,97,@
    type(float(1)), type(float("x")), float(-factorial(200)) => "float","float",-inf
    char(65), char(66.7), char("Cat"), int(char("")), char([1]) => 'A','B','C',0,@
    substr("hello", 2, 4), substr("hello", 4, 7), substr("hello", 3, 2) => "ell","lo  ",""
    substr("hello", 2, -1), substr('a', 1, 2), substr("a", 5, 6) => "","a ","  "
    strcat(), strcat("a", 'b', "cd") => "","abcd"
    indexof("hello", "he"), indexof("hello", 'l'), indexof("hello", "z"), indexof('a', "") => 0,2,-1,0
    trimstr(" \t\f\013a b  "), trimstr(" a\n ") == "a\n", trimstr(' ') => "a b",1,""
    macro("?1 ?2 ?3 ?12 ?0 ?? ?x ?", "a", 'b'), macro("<?1>", @) => "a b 3 a2 0 ? x ?","<>"
    macro("?1?2", "?2", "\\1") => "?2\1"
    regmatch("(a)(x)?(b)(y)?", "cab"), regmatch("z", "a"), regmatch("^$", "") => ["ab","a",@,"b"],[],[""]
    regmatch("[[:digit:]]+", "ab12c") => ["12"]
    regreplace("(a)(b)", "$2$1$0", "abc"), regreplace("(a)|b", "<$1>", "ab") => "baabc","<a><>"
    regreplace("a", "o", "banana", 2), regreplace("a", "o", "aa", 0) => "bonona","aa"
    regreplace("a", "o", "aa", -1), regreplace("a", "o", "aa", factorial(30)) => "oo","oo"
    regreplace("x*", "-", "ab"), regreplace("b", "\\$1\\n$", "abc") => "-a-b-","a$1\n$c"
    rgb2color(255, 0, 15.6), rgb2colour(0.5, -0.4, 255.4) => "#ff0010","#0100ff"
    """,
)
def test_value(run, expression, printed):
    assert run(f"write([{expression}]);") == f"[{printed}]"


@table(
    "expression, message",
    r"""
    int(1e999) => int: there is no int for inf
    int(regreplace(" ", "9", substr("", 1, 200001))) => limit of 200,000 digits
    substr("a", 0, 1) => substr: positions count from 1
    substr("a", 1, 50000001) => substr would make a value of length 50000001
    substr("a", 1) => substr(text, first, last) needs 3 arguments
    strcat("a", @) => strcat: argument 2 must be a string
    apply(strcat, array(60, substr("", 1, 1000000))) => strcat would make
    macro("?1", 1) => macro: argument 2 must be a string
    macro(regreplace(" ", "?1", substr("", 1, 60)), substr("", 1, 1000000)) => macro would make
    regmatch("(", "a") => bad pattern
    regreplace("(a)", "$2", "a") => regreplace: the pattern has 1 group, so there is no $2
    regreplace(" ", substr("", 1, 1000000), substr("", 1, 60)) => regreplace would make
    rgb2color(0, 256, 0) => rgb2color: a level must be from 0 to 255, not 256
    rgb2colour(-1, 0, 0) => rgb2colour: a level must be
    """,
)
def test_refusal(fail, expression, message):
    assert message in fail(f"{expression};").message
