from tests.language.tables import table


@table(
    "expression, printed",
    r"""
    max(3, 9, 2), min([3, 9, 2]), max("a", "b"), max([1, 2], 5), max(97, 'a') => 9,2,"b",2,97
    min(3, @, 1), max(@, 1), max(1, "a", 2) => 1,@,2
    sum(1, 2, 3), sum([1, 2.5]), product(2, 3, 4), product(2, 0), sumsq([1, 2, 3]) => 6,3.5,24,0,14
    sum([]), product([]), sumsq([]) => 0,1,0
    sum(1, "a"), sum('a'), product(0, @), sumsq(1, [1]), average(1, @), variance("a"), stdev(@) => @,@,@,@,@,@,@
    type(sum(1, 2)), type(sum(1, 2.0)), type(product(0, 1.0)), type(average(2, 2)) => "int","float","float","float"
    average(1, 2), variance(1, 2, 3, 4), stdev([2, 4, 4, 4, 5, 5, 7, 9]), type(variance(1)) => 1.5,1.25,2,"float"
    gcd(12, -18), gcd([6, 9, 24]), gcd(0, 5), gcd(-4), lcm(4, -6, 8), lcm([3, 0]) => 6,3,5,4,24,0
    median([5, 1, 3]), median([4, 1, 3, 2]), type(median([2, 2])), median(["b", "a", "c"]) => 3,2.5,"float","b"
    """,
)
def test_value(run, expression, printed):
    assert run(f"write([{expression}]);") == f"[{printed}]"


@table(
    "expression, message",
    r"""
    max() => max: it needs at least one value
    min([]) => min: it needs at least one value
    average([]) => average: it needs at least one value
    stdev([]) => stdev: it needs at least one value
    median([]) => median: it needs at least one value
    median(["a", "b"]) => median: an even number of strings
    gcd(4, 2.0) => gcd: it needs ints, not the float 2.0
    product(array(300000, 10)) => product would make an int past the limit
    """,
)
def test_refusal(fail, expression, message):
    assert message in fail(f"{expression};").message
