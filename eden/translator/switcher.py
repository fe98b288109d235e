"""Running text and files, and switching notation at each `%name` line."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from eden.language.interpreter import Interpreter
from eden.language.lexer import LONE_SWITCH_PATTERN, SWITCH, SWITCH_LINE, SWITCH_PATTERN
from eden.language.runtime import code_of
from eden.translator.cutting import cut_statement
from eden.translator.descriptions import Description
from eden.translator.notations import EDEN, ByCharacter, Installed, Notation, registration
from eden.translator.packages import SUFFIX, Package
from eden.translator.saved_format import HEADING, opened
from eden.values.decoding import read_text
from eden.values.errors import EdenError
from eden.values.kinds import Code, char_of
from eden.values.pointers import Pointer
from eden.values.source import Place, Source
from eden.values.spelling import BLANKS

if TYPE_CHECKING:
    from eden.translator.translator import Translator

MOST_NESTING = 250
_INDENTED_SWITCH = re.compile(rf"\s*(?={LONE_SWITCH_PATTERN})({SWITCH_PATTERN})", re.MULTILINE)
_DROPPED_LINE = re.compile(r"^##.*\n?", re.MULTILINE)
_SCRIPT_SUFFIXES = ("", SUFFIX, ".e")


class Switcher:
    def __init__(self, translator: Translator, interpreter: Interpreter, notice: Callable[[str], None]) -> None:
        self.reading: list[Source] = []  # outermost first
        self.notation = EDEN  # the notation in which the text that ran last ended, or failed
        self.on_leaving: dict[Source, Callable[[], None]] = {}  # called when that text ends, however it does
        self._translator = translator
        self._notations = translator.notations
        self._interpreter = interpreter
        self._notice = notice

    @property
    def current_file(self) -> Path | None:
        return next((source.path for source in reversed(self.reading) if source.path), None)

    def is_packaged(self, source: Source) -> bool:
        """Whether the source is the grammar of a shipped or installed notation, and so no part of the user's model."""
        return self._notations.package_of(source.path) is not None

    def run(self, source: Source, notation: str = EDEN) -> None:
        if len(self.reading) >= MOST_NESTING:
            what = source.name if source.path else "text"
            raise EdenError(f"{what} is run from inside itself, or other text, past the limit of {MOST_NESTING} deep")
        if source.text.startswith(HEADING):
            source = opened(source, self._translator.maintainer.transients.new_name)
        text = source.text
        position = text.find("\n") + 1 or len(text) if text.startswith("#!") else 0
        self.reading.append(source)
        try:
            if notation != EDEN:
                notation = self.find(notation)
            while True:
                if notation == EDEN:
                    position = self._run_eden(source, position)
                else:
                    position = self._run_stretch(source, position, notation)
                switch = SWITCH.match(text, position)
                if switch is None:
                    return
                notation, position = self._switch(source, switch), switch.end()
        finally:
            self.reading.pop()
            self.notation = notation
            if source in self.on_leaving:
                self.on_leaving.pop(source)()

    def run_file(self, name: str) -> None:
        source = self.read_file(name)
        self.run(source, self.starting_notation(source))

    def read_file(self, name: str) -> Source:
        """Read a script. A relative name is tried in the working directory, and then beside the file being read."""
        path, exists = self._notations.cwd() / name, self._notations.exists
        if self.current_file and not exists(path) and exists(self.current_file.parent / name):
            path = self.current_file.parent / name
            name = _shown(path, self._notations.cwd())
        text = read_text(self._notations.gate(path, name, "include"), name, self._notice)
        return Source(text, name, Path(os.path.abspath(path)))

    def starting_notation(self, source: Source) -> str:
        """The notation that the file's extension names, or else EDEN."""
        if source.path is None or source.path.suffix.lower() in _SCRIPT_SUFFIXES:
            return EDEN
        self.reading.append(source)
        try:
            return source.path.suffix[1:] if self.names_a_notation(source.path.suffix[1:]) else EDEN
        finally:
            self.reading.pop()

    def names_a_notation(self, name: str) -> bool:
        return any(self._is_known(spelling) or self.file_for(spelling) for spelling in (name, name.lower()))

    def find(self, name: str) -> str:
        """Load the notation if need be, and give the name under which it is registered."""
        name = name.removeprefix("%")
        for spelling in (name, name.lower()):
            self._translator.cache.note(registration(spelling))
            if self._is_known(spelling):
                return spelling
            if path := self.file_for(spelling):
                shown = _shown(path, self._notations.cwd())
                text = read_text(self._notations.gate(path, shown, f"%{name}"), shown, self._notice)
                self._load(Source(text, shown, path), spelling)
                return spelling
        raise self._notations.not_found(name, self.current_file)

    def load_package(self, name: str) -> None:
        """Load a shipped or installed notation, whatever other files have that name."""
        package = self._package(name)
        if name not in self._notations.loaded_packages:
            path = package.grammar
            self._load(Source(read_text(path, str(path), self._notice), str(path), path), name)

    def load_templates(self, name: str) -> None:
        """Run a package's grammar but register nothing, as the model may have a notation of its own by that name."""
        registered = self._notations.registered
        self.run_file(str(self._package(name).grammar))
        self._notations.registered = registered

    def _package(self, name: str) -> Package:
        package = self._notations.package(name)
        if package is None:
            raise EdenError(f"this needs the notation %{name}, and no plug-in of that name is installed")
        return package

    def description(self, notation: Installed | Description) -> Description:
        if isinstance(notation, Installed):
            return self._translator.cache.descriptions.read(notation.observable)[1]
        return notation

    def _is_known(self, name: str) -> bool:
        return name == EDEN or name in self._notations.registered

    def file_for(self, name: str) -> Path | None:
        being_read = {os.path.realpath(source.path) for source in self.reading if source.path}
        for folder in self._notations.search_path(self.current_file):
            path = folder / (name + SUFFIX)
            if not self._notations.permitted(path):
                continue
            # The listing is consulted so that letter case matters on every system.
            if os.path.isfile(path) and os.path.realpath(path) not in being_read and path.name in os.listdir(folder):
                return path
        package = self._notations.package(name)
        return package.grammar if package and os.path.realpath(package.grammar) not in being_read else None

    def _load(self, source: Source, name: str) -> None:
        with self._translator.outside_transcript(), self._translator.maintainer.all_or_nothing():
            if package := self._notations.package_of(source.path):
                self._notations.on_loading(package)
            self.run(source)
            if not self._is_known(name):
                ending = f'notation("{name}", "its_root");'
                if SWITCH_LINE.findall(source.text)[-1:] == ["aop"]:
                    ending = f'notation %{name} = <its_root> split on "\\n";'
                raise EdenError(f"{source.name} does not register %{name}: end it with {ending}")
            if package:
                self._translator.maintainer.journal.put(self._notations.loaded_packages, name, package)

    def _switch(self, source: Source, line: re.Match[str]) -> str:
        try:
            name = self.find(line[1])
            notation = self._notations.registered.get(name)
            if isinstance(notation, ByCharacter):
                self._procedure_at(notation.start)()
        except EdenError as error:
            place = Place(source, line.start(), line.end(1))
            if error.place:
                error.note(f"while switching to %{line[1]} at {place.as_typed()}")
            error.place = error.place or place
            raise
        return name

    def _procedure_at(self, pointer: Pointer) -> Code:
        self._translator.cache.note(pointer.name)
        return code_of(pointer.read(), pointer.name)

    def _run_eden(self, source: Source, start: int) -> int:
        translator = self._translator
        if translator.transcript is None:
            return self._interpreter.run(source, start, translator.collect_transients)
        with translator.outside_transcript():
            end = self._interpreter.run(source, start, translator.collect_transients)
        if typed := source.text[start:end].strip():
            translator.transcript.append(typed)
        return end

    def _run_stretch(self, source: Source, position: int, name: str) -> int:
        """Run statements of a notation up to the next switch, and give where that is."""
        text = source.text
        line = SWITCH_LINE.search(text, position)
        end = line.start() if line else len(text)
        while position < end:
            indented = _INDENTED_SWITCH.match(text, position, end)
            if indented and _starts_line(text, indented.start(1)) and self.names_a_notation(indented[2]):
                return indented.start(1)
            try:
                position = self._run_next(source, position, end, name)
            except EdenError as error:
                start = position + len(text[position:end]) - len(text[position:end].lstrip())
                error.place = error.place or Place(source, start, start)
                raise
        return end

    def _run_next(self, source: Source, position: int, end: int, name: str) -> int:
        notation: Notation = self._notations.registered[name]
        if isinstance(notation, ByCharacter):
            for character in _DROPPED_LINE.sub("", source.text[position:end]):
                self._procedure_at(notation.each)(char_of(ord(character)))
            return end
        description = self.description(notation)
        blocks = self._translator.cache.blocks(description.blocks)
        statement, position = cut_statement(source, position, end, description, blocks)
        if statement.text.strip(BLANKS):
            statement.notation = name
            self._translator.run_statement(statement, description.root, f"%{name}")
        return position


def _starts_line(text: str, position: int) -> bool:
    return not text[text.rfind("\n", 0, position) + 1 : position].strip()


def _shown(path: Path, cwd: Path) -> str:
    return str(path.relative_to(cwd) if path.is_relative_to(cwd) else path)
