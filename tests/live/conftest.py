from contextlib import ExitStack

import pytest

from tests.live.serving import Served

pytest.importorskip("termios", reason="these tests need a Unix terminal")


@pytest.fixture
def serve(tmp_path):
    """`serve(model, *flags)` starts `eden` on it. With no flags there is the page and the prompt."""
    with ExitStack() as running:

        def serve(model, *flags, **variables):
            return running.enter_context(Served(tmp_path, model, *(flags or ("-i", "--view")), **variables))

        yield serve
