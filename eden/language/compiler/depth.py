"""Making sure that deep calls and deep code meet a limit, and do not crash Python."""

import ast
import sys

from eden.values.stack import KB, STACK, TREE_LEVEL_BYTES, StackFullError

# Python 3.13.0 stops checking its limit in calls of functions like ours, with defaults and `*extra`, once they
# have run a few times. A call of a plain function is always checked.
PYTHON_MAY_MISS_DEEP_CALLS = sys.version_info >= (3, 13)
_ENOUGH_FOR_ANY_TREE = 1024 * KB  # stack for the deepest tree that the parser's limits let through
_LEVELS_IN_RESERVE = 50  # so that ordinary code compiles however little is left


class _DeepCodeError(StackFullError):
    subject = "code is"


def check_depth() -> None:
    """Do nothing: the call itself makes Python check its recursion limit."""


def check_tree(tree: ast.AST) -> None:
    """Raise if the tree is too deep for what is left of C's stack, on which Python's compiler recurses."""
    if STACK.left >= _ENOUGH_FOR_ANY_TREE:
        return
    most = STACK.left // TREE_LEVEL_BYTES + _LEVELS_IN_RESERVE
    level = [tree]
    for _ in range(most):
        if not (level := [child for node in level for child in ast.iter_child_nodes(node)]):
            return
    raise _DeepCodeError(
        f"the limit is {most:,} levels of compiled code, in what is left of a stack of {STACK.size // KB:,} KB"
    )
