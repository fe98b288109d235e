"""Runs models that go deep, in a process of its own, and prints how each ended.

The arguments are the size in KB of a thread to run them in (0 for the main thread), and then the cases.
"""

import io
import json
import sys
import threading
from contextlib import nullcontext

from eden import EdenError, Model
from eden.values.python_settings import model_limits

DEEP_LIST = "a = []; for (i = 0; i < {}; i++) a = [a];"
# Each of these goes past a limit.
RUNAWAYS = {
    "direct": "func f { return 1 + f(); } f();",
    "apply": "func f { return 1 + apply(f, []); } f();",
    "eager": "proc p : k { k++; eager(); } k = 1;",
    "execute": 'func f { execute("f();"); } f();',
    "definitions": 'func f { auto n; n = "d" // str(k++); if (k < 6000) execute(n // " is f();"); '
    "return `n`; } k = 0; f();",
    "traced": 'func f { return f(); } showpara("f", 1); f();',
    "python": "func f { through_python(); } f();",
    "python alone": "endless();",
    "python sorting": "endless_sort();",
    "watch": "watched = 1;",
    "machine": "func g { return simulate(M, $1, 1); }\n%machine\nM is g;\n%eden\ng(1);",
    "detector": 'func g { return detect(e, [["n", $1 + 1]]); }\n%features\natom int n;\ne : n d;\n'
    "detector d = g(n) : n;\n%eden\ng(1);",
    "production": 'func g { return fire(r, [["a"]]); }\n%rules\np: (a) => CHG (#1, n:(g()));\nr -> p;\n%eden\ng();',
    "constraint": 'func g { return recognise(r, [["a", 1]]); }\n%behaviour\nr() :- $a(t), ?(g(t));\n%eden\ng();',
}
# Each of these ends, or on a small stack may meet a limit.
DEEP = {
    "backticks": "autocalc = 0; for (i = 0; i < 3000; i++) "
    'execute(macro("v?1 is `\\"v?2\\"`;", str(i), str(i + 1))); y = v0;',
    "pointers": "autocalc = 0; func g { return *$1; } for (i = 0; i < 2000; i++) "
    'execute(macro("p?1 = &v?2; v?1 is g(p?1);", str(i), str(i + 1))); y = v0;',
    "indices": "x = [1]; y = " + "x[" * 240 + "1" + "]" * 240 + ";",
    "compiled when deep": "x = [1]; func g { return " + "x[" * 240 + "1" + "]" * 240 + "; }"
    "func f { return $1 ? apply(f, [$1 - 1]) : g(); } f(590);",
    "blocks": "x = 1;" + "if (x) {" * 240 + "}" * 240,
    "chain": "x = 1; y is x" + " + x" * 5000 + ";",
    "literal": "x = 1; y = " + "[x, " * 1990 + "x" + "]" * 1990 + ";",
    "lists": DEEP_LIST.format(50_000) + "y = [str(a)#, a == a[1]]; a = 0;",
    "saving": DEEP_LIST.format(1900),
    "predicate": "%eddi\nt (a int);\nt << [1];\n?t : a == 1" + " and a == 1" * 1500 + ";",
    "plain calls": "func f { para n; return n ? 1 + f(n - 1) : 0; } f(20000);",
    "applied calls": "func f { para n; return n ? 1 + apply(f, [n - 1]) : 0; } f(10000);",
}


def ending(case):
    """The first error or warning, and then whether the model still works."""
    err = io.StringIO()
    model = Model(io.StringIO(), err=err)

    @model.function
    def through_python():
        model.run("f();")

    @model.function
    def endless(*arguments):
        return endless(*arguments)

    @model.function
    def endless_sort(_=None):
        return sorted([1], key=endless_sort)

    model.watch("watched", lambda _: model.run("watched++; eager();"))
    try:
        model.run((RUNAWAYS | DEEP)[case])
        if case == "saving":
            model.save("deep.eden")
            Model().load("deep.eden")
    except EdenError as error:
        err = io.StringIO(error.message)
    model.run("autocalc = 1; one = 1; two is one + 1;")
    troubles = [line for line in err.getvalue().splitlines() if "does not hold the Python functions" not in line]
    return next(iter(troubles), ""), model["two"] == 2


def main(kilobytes, *cases):
    def report(case):
        print(json.dumps([case, *ending(case)]), flush=True)

    for case in cases:
        if kilobytes == "0":
            report(case)
            continue
        threading.stack_size(int(kilobytes) * 1024)
        thread = threading.Thread(target=report, args=[case])
        # The main thread's need for levels must not endanger a model here. Only the host's own code has no guard.
        with nullcontext() if case == "python alone" else model_limits():
            thread.start()
            threading.stack_size(0)
            thread.join()


if __name__ == "__main__":
    main(*sys.argv[1:])
