from tests.language.tables import table


@table(
    "expression, printed",
    r"""
    array(2), array(0, 1), array(2, [0]) => [@,@],[],[[0],[0]]
    sublist([1, 2, 3], 2, 3), sublist([1, 2], 2, 4), sublist([1], 3, 3) => [2,3],[2,@,@],[@]
    sublist([1, 2, 3], 2, 1), sublist([1, 2, 3], 1, -1) => [],[]
    listcat(), listcat([1], [], [[2], 3]) => [],[1,[2],3]
    sort([3, 1.5, 2]), sort([1, 3, 2], 2), sort(["pear", "fig"], 1), sort([]) => [1.5,2,3],[3,2,1],["fig","pear"],[]
    sort([97, 'a', 1]), sort([1, 97, 'a'], 2) => [1,97,'a'],[97,'a',1]
    """,
)
def test_value(run, expression, printed):
    assert run(f"write([{expression}]);") == f"[{printed}]"


@table(
    "expression, message",
    r"""
    array(-1) => array: a list cannot have -1 items
    array(50000001) => array would make
    sublist([1], 0, 1) => sublist: positions count from 1
    sublist([1], 1, 50000001) => sublist would make
    listcat([1], @) => listcat: argument 2 must be a list
    apply(listcat, array(60, array(1000000))) => listcat would make
    sort([1, "a"]) => sort: it needs all numbers or all strings, but item 2 is the string "a"
    sort([[1]]) => item 1 is the list [1]
    sort([1], 3) => sort: the direction must be
    """,
)
def test_refusal(fail, expression, message):
    assert message in fail(f"{expression};").message


def test_results_share_nothing_with_their_arguments(run):
    code = """
        row = [2, 1]; rows = array(2, row); part = sublist(rows, 1, 2); sorted = sort(row);
        rows[1][1] = 7; part[2][2] = 8; write(row, rows, part, sorted);
    """
    assert run(code) == "[2,1][[7,1],[2,1]][[2,1],[2,8]][1,2]"
