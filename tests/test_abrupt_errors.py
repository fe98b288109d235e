import pytest

from eden.maintainer.maintainer import Maintainer
from eden.translator.translator import Translator
from eden.values.errors import as_eden_error
from eden.values.pointers import Pointer
from eden.values.source import Place


@pytest.mark.parametrize(
    ("method", "needs_recovery"),
    [
        (Maintainer.savepoint, True),
        (Translator.collect_transients, True),
        (Pointer.shift, True),
        (Place.excerpt, False),
    ],
)
def test_a_python_error_needs_recovery_only_where_state_is_kept(method, needs_recovery):
    with pytest.raises(AttributeError) as caught:
        method(None)
    assert as_eden_error(caught.value).needs_recovery is needs_recovery
