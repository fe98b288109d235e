"""The `eden` command: its arguments and its exit status."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress

from eden.progress import progress_shown
from eden.session import Session
from eden.values.errors import EdenError
from eden.values.python_settings import OBJECTS_BETWEEN_COLLECTIONS
from eden.version import VERSION

INTERRUPTED = 130
STANDARD_INPUT = ("file", "-")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="eden",
        usage="eden [options] [FILE | -e CODE]...",
        description="A live modelling environment. Runs each FILE and CODE in order; with neither, gives the prompt.",
        epilog="The status is 0 on success, 1 after an error or with a definition left failing, 2 for bad arguments.",
        add_help=False,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("rest", metavar="FILE", nargs=argparse.REMAINDER, help="a script; - is standard input")
    add("-e", metavar="CODE", dest="inputs", action="append", type=lambda code: ("code", code), help="run this text")
    add("-i", dest="interactive", action="store_true", help="give the prompt afterwards, or obey :commands in a pipe")
    add("-n", dest="no_prompt", action="store_true", help="read a terminal without showing a prompt")
    add("-l", metavar="DIR", dest="folders", action="append", help="one more folder to look for notations in")
    add("--translate", metavar="NOTATION", help="print the EDEN that each FILE becomes in that notation")
    add("--safe", action="store_true", help="refuse commands, the environment, writing, and reading other folders")
    add("--check", action="store_true", help="run under --safe with the output hidden, and report likely mistakes")
    add("--graph", metavar="OUT", help="run with the output hidden, and write the graph to a .svg, .dot or .txt, or -")
    add("--svg", metavar="OUT", help="run with the output hidden, and write the picture to this file, or -")
    add("--view", action="store_true", help="serve the live page: until Ctrl-C, or beside the prompt with -i")
    add("-v", "--version", action="version", version=f"eden {VERSION}", help="show the version")
    add("-u", "-h", "--help", action="help", help="show this help")
    return parser


def parse_arguments(words: Sequence[str]) -> argparse.Namespace:
    """Parse the command line, stopping at each file and then going on, which keeps files and `-e` in their order."""
    parser = _parser()
    options = parser.parse_args([], argparse.Namespace(inputs=[], folders=[]))
    options.rest = list(words)
    while options.rest:
        parser.parse_args(options.rest, options)
        if options.rest[:1] == ["--"]:
            options.inputs += [("file", name) for name in options.rest[1:]]
            break
        if options.rest:
            options.inputs.append(("file", options.rest.pop(0)))
    if options.translate and options.interactive:
        parser.error("--translate does not go with -i")
    if _inspects(options) and (options.interactive or options.translate):
        parser.error(f"{_inspects(options)} does not go with {'-i' if options.interactive else '--translate'}")
    if options.view and (options.translate or _inspects(options)):
        parser.error(f"--view does not go with {_inspects(options) or '--translate'}")
    if options.svg not in (None, "-") and not options.svg.lower().endswith(".svg"):  # it may well be the model
        parser.exit(2, f"eden: cannot write a picture to {options.svg}: its name must end in .svg\n")
    if options.graph not in (None, "-"):
        from eden.view.graphs import format_of

        try:
            format_of(options.graph)
        except EdenError as error:
            parser.exit(2, f"eden: {error.report()}\n")
    return options


def _inspects(options: argparse.Namespace) -> str | None:
    """The first flag that has the model run only to be looked at, if any."""
    given = {"--check": options.check, "--graph": options.graph is not None, "--svg": options.svg is not None}
    return next((flag for flag, is_given in given.items() if is_given), None)


def main(words: Sequence[str] | None = None) -> int:
    options = parse_arguments(sys.argv[1:] if words is None else words)
    if words is None:
        _set_up_process()
    session = Session(path=options.folders, safe=options.safe)
    try:
        status = _inspect(session, options) if _inspects(options) else _run(session, options)
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else 0
    except KeyboardInterrupt:
        status = INTERRUPTED
    if words is None:
        gc.freeze()  # the process is ending, so taking the model apart would be wasted time
    return _flushed(session, status)


def _run(session: Session, options: argparse.Namespace) -> int:
    is_terminal = sys.stdin is not None and sys.stdin.isatty()
    reads_input = options.interactive or not options.inputs
    prompts = reads_input and is_terminal and not options.translate
    inputs = [*options.inputs, *([STANDARD_INPUT] if reads_input and not prompts else [])]
    session.stop_at_errors(not prompts)
    try:
        try:
            for kind, text in inputs:
                with nullcontext() if (kind, text) == STANDARD_INPUT and is_terminal else progress_shown(session):
                    _run_input(session, kind, text, options)
            if not (prompts or options.translate or options.view):
                session.run_until_idle()
        except KeyboardInterrupt:
            session.report(EdenError("eden: interrupted"))
            session.interrupted()
            if not prompts:
                return INTERRUPTED
    except EdenError as error:
        session.report(error if error.place else EdenError(f"eden: {error.message}", notes=error.notes))
        if not prompts:
            return 1
    if not (prompts or options.view):
        return session.final_status()
    from eden.repl.prompt import converse, serve  # prompt_toolkit is slow to import

    if prompts:
        converse(session, shows_prompt=not options.no_prompt, shows_page=options.view)
        return 0
    return INTERRUPTED if serve(session) else 1


def _inspect(speaker: Session, options: argparse.Namespace) -> int:
    """Do `--check`, `--graph` and `--svg`, in a session whose output is hidden. `speaker` says what was found."""
    from eden.view.picture_file import PictureInspection

    inspection = PictureInspection(options.folders, hides_warnings=options.check, safe=options.safe or options.check)
    inspection.run(options.inputs or [STANDARD_INPUT])
    try:
        status = inspection.check(speaker) if options.check else inspection.status(speaker)
        if options.graph is not None and inspection.error is None:
            inspection.draw(speaker, options.graph)
        if options.svg is not None and inspection.error is None:
            inspection.write_picture(speaker, options.svg)
    except EdenError as error:
        speaker.report(EdenError(f"eden: {error.message}", notes=error.notes))
        return 1
    return status


def _run_input(session: Session, kind: str, text: str, options: argparse.Namespace) -> None:
    if kind == "code":
        session.run_named(text, "<-e>")
    elif options.translate:
        session.write(session.translate_file(text, options.translate))
    elif text != "-":
        session.load(text)
    elif "\n:" in "\n" + (source := session.read_standard_input()).text and options.interactive:
        from eden.repl.piped import run_piped  # prompt_toolkit is slow to import

        run_piped(session, source)
    else:
        session.run_source(source)


def _set_up_process() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    gc.freeze()  # all that has been imported lasts to the end
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS, 20, 100)


def _flushed(session: Session, status: int) -> int:
    try:
        session.flush()
    except (EdenError, SystemExit) as trouble:
        # Python would try again as it exits, and complain.
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(trouble, EdenError):
            print(f"eden: {trouble}", file=sys.stderr)
            return status or 1
    return status
