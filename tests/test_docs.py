"""Runs the examples in the README and the manual.

The blocks of one page share a model and a scratch folder, which starts with a copy of scripts/.

    ```eden              is run, and must print the ```output block after it, or nothing if there is none
    ```session           is a transcript: what follows `eden> ` or `... ` is typed, and the rest is printed
    ```python            is executed, and must likewise print its ```output
    ```ANY file=NAME     is written to that file
"""

import re
import shutil
from pathlib import Path

import pytest

from eden import EdenError
from eden.repl.conversation import Conversation
from eden.session import Session

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# tests/plugins runs the examples of the page that needs a plug-in to be installed.
WITH_EXAMPLES = [page for page in PAGES if BLOCK.search(page.read_text("utf-8")) and page.name != "plugins.md"]
ENTRY = re.compile(r"^(\w+)> (.*(?:\n *\.\.\.(?: .*)?$)*)\n", re.MULTILINE)


def lines(text):
    return [line.rstrip() for line in text.strip("\n").splitlines()]


def check_transcript(transcript, conversation, session, printed):
    _, *parts = ENTRY.split(transcript)
    assert parts, transcript
    for notation, typed, expected in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        assert notation == session.notation, typed
        conversation.enter(re.sub(r"\n *\.\.\. ?", "\n", typed))
        assert lines(printed()) == lines(expected), typed


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda p: p.name)
def test_examples_print_what_the_page_says(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    monkeypatch.chdir(tmp_path)
    session, names = Session(), {}
    conversation = Conversation(session)

    def printed():
        return "".join(capsys.readouterr()).replace(str(tmp_path), ".")

    blocks = BLOCK.findall(page.read_text("utf-8"))
    for (language, file, text), following in zip(blocks, [*blocks[1:], ("", "", "")], strict=True):
        if file:
            (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / file).write_text(text, "utf-8")
        elif language == "session":
            check_transcript(text, conversation, session, printed)
        elif language in ("eden", "python"):
            try:
                session.run(text) if language == "eden" else exec(text, names)
            except EdenError as error:
                session.report(error)
            assert lines(printed()) == lines(following[2] if following[0] == "output" else ""), text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text("utf-8"))
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", re.sub(r"`[^`\n]*`", "", prose))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
