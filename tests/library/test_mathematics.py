from tests.language.tables import table


@table(
    "expression, printed",
    r"""
    sin(PI / 2), cos(0), tan(PI / 4), asin(1) * 2 == PI, acos(1), atan(1) * 4 == PI => 1,1,1,1,0,1
    sinh(0), cosh(0), tanh(1000), sqrt(16), exp(0), log(exp(2)), log10(1000) => 0,1,1,4,1,2,3
    type(sqrt(16)), type(pow(2, 3)), type(degrees(0)), sqrt('d'), atan2(1, 0) * 2 == PI => "float","float","float",10,1
    sqrt(-1), asin(2), log(0), log10(-1), exp(1000), sinh(-1000), cosh(-1000) => nan,nan,-inf,nan,inf,-inf,inf
    sin(1e999), tanh(factorial(200)), exp(-factorial(200)), int(log10(factorial(200))) => nan,1,0,374
    pow(2, 10), pow(0, -1), pow(-0.0, -1), pow(-8, 0.5), pow(-10, 401), pow(-10, 400) => 1024,inf,-inf,nan,-inf,inf
    nthroot(27, 3), nthroot(-8, 3), nthroot(2, 0) => 3,nan,inf
    sqrt(@), pow(@, 1), pow(1, @), atan2(@, 1), nthroot(1, @), degrees(@), floor(@), even(@) => @,@,@,@,@,@,@,@
    abs(-3), type(abs(-3)), type(abs(-3.0)), abs('a'), sign(-4), sign(0), sign(0.1) => 3,"int","float",'a',-1,0,1
    abs(@), sign(@), trunc(@), round(@), trunc(-2.7) => @,0,@,@,-2
    round(2.5), round(-2.5), round(-2.7), round(0.49999999999999994), type(round(1.0)) => 3,-2,-3,0,"int"
    even(4.5), even(5.5), even(-3.2), even(0), odd(4.5), odd(-2), odd(3), odd(0) => 4,6,-4,0,5,-3,3,1
    floor(-62, 6), floor(2.7), floor(-0.5), floor(7, -2), ceiling(62, 6), ceiling(-2.5) => -66,2,-1,6,66,-2
    floor(0.3, 0.1), ceiling(0.07, 0.01), floor(1e999, 0.5) => 0.3,0.07,inf
    type(floor(2.5)), type(floor(2, 1.0)), type(mround(2.5, 2)) => "int","float","int"
    mround(63, 6), mround(-63, 6), mround(1.3, 0.25), mround(-2.5, 1), mround(0.15, 0.1) => 66,-66,1.25,-3,0.2
    rounddigits(123.45, 2), rounddigits(-125, 2), rounddigits(2.675, 3), rounddigits(0, 1) => 120,-130,2.68,0
    type(rounddigits(125, 2)), type(rounddigits(125.0, 2)), rounddigits(1.5, factorial(30)) => "int","float",1.5
    factorial(0), factorial(21), factorial(-1), factorial(2.0), factorial("a") => 1,51090942171709440000,@,@,@
    factorial(26000) > 0, combin(factorial(30), 1) == factorial(30), combin(factorial(30), 0) => 1,1,1
    combin(5, 2), combin(5, 5), combin(2, 5), combin(5, -1), combin(5.0, 2) => 10,1,@,@,@
    degrees(-PI / 2), degrees(3 * PI), radians(540) == PI, radians(-450) == -PI / 2, degrees(1e999) => -90,180,1,1,nan
    """,
)
def test_value(run, expression, printed):
    assert run(f"write([{expression}]);") == f"[{printed}]"


@table(
    "expression, message",
    r"""
    sqrt("4") => sqrt: argument 1 must be a number
    abs("4") => abs: argument 1 must be a number
    round(sqrt(-1)) => round: there is no int for nan
    floor(1e999) => floor: there is no int for inf
    mround(1, 0) => mround: the step must be a finite number other than 0
    rounddigits(1, 0) => rounddigits: it needs at least 1 digit
    factorial(100000) => factorial would make an int past the limit of 200,000 digits
    factorial(factorial(200)) => factorial would make
    combin(2000000, 1000000) => combin would make
    combin(factorial(201), factorial(200)) => combin would make
    """,
)
def test_refusal(fail, expression, message):
    assert message in fail(f"{expression};").message
