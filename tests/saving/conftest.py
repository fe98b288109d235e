import pytest

from eden import Model


@pytest.fixture
def saved(tmp_path):
    """`saved(model)` gives the text that it saves, which is left in `tmp_path / "saved.eden"`."""

    def saved(model):
        model.save(tmp_path / "saved.eden")
        return (tmp_path / "saved.eden").read_bytes().decode()

    return saved


@pytest.fixture
def copy_of(saved, tmp_path, out, err):
    """`copy_of(model)` loads its file in a fresh model, which must print nothing and save the same text."""

    def copy_of(model):
        text, printed = saved(model), out.getvalue()
        copy = Model(out=out, err=err)
        copy.load(tmp_path / "saved.eden")
        assert out.getvalue() == printed
        assert saved(copy) == text
        return copy

    return copy_of
