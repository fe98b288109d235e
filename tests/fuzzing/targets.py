"""What is fuzzed. A notation joins with a row in `TARGETS`, such as `"calc": notation("calc")`."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hypothesis import strategies as st

from tests.fuzzing.mutations import (
    ODD_NUMBERS,
    ODD_VALUES,
    mutate_bytes,
    mutate_characters,
    mutate_lists,
    mutate_text,
    times,
)

ROOT = Path(__file__).parents[2]
TABLE_FILE = "input.csv"
INPUTS_PER_MODEL = 25  # since loading a notation takes far longer than running a statement
SWITCH = re.compile(r"^(%\w+[ \t]*\n)", re.MULTILINE)
TAUGHT = r"%(?!eden|eddi|aop)"


class Input(NamedTuple):
    script: str
    table: bytes | None = None  # what TABLE_FILE holds


@cache
def seeds(pattern):
    """Our own scripts and the manual's examples, where they match the pattern. Comment lines are left out."""
    files = [file for folder in ("tests/conformance", "scripts", "notations") for file in _files(folder, "*.eden")]
    texts = [file.read_text("utf-8", "replace") for file in files]
    texts += [f"%{file.suffix[1:]}\n{file.read_text('utf-8')}" for file in _files("scripts", "*.*") if _is_typed(file)]
    for page in _files("docs", "*.md"):
        texts.append("%eden\n".join(re.findall(r"^```eden\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)))
    texts = [re.sub(r"(?m)^\s*##.*\n", "", text) for text in texts]
    return [text for text in texts if text and re.search(pattern, text, re.MULTILINE)]


def _files(folder, pattern):
    return sorted((ROOT / folder).rglob(pattern))


def _is_typed(file):
    return (ROOT / "notations" / f"{file.suffix[1:]}.eden").exists()


def _mutate_section(random, text, donor, switch):
    """Change what follows one switch of notation that matches the pattern."""

    def sections(parts):
        return [at + 1 for at in range(1, len(parts), 2) if re.match(switch, parts[at])]

    parts, spare = SWITCH.split(text), SWITCH.split(donor)
    at = random.choice(sections(parts) or [0])
    parts[at] = mutate_text(random, parts[at], spare[random.choice(sections(spare) or [0])])
    return "".join(parts)


def eden_text(random):
    text, donor = random.choices(seeds(r"\A(?![\s\S]*^%\w)"), k=2)
    return [Input(mutate_text(random, text, donor)) for _ in range(3)]


def _lines(text, switch):
    """Each line that follows a matching switch, with that switch."""
    parts = SWITCH.split(text)
    sections = [(parts[at], parts[at + 1]) for at in range(1, len(parts), 2) if re.match(switch, parts[at])]
    return [(start, line) for start, section in sections for line in section.splitlines(True) if line.strip()]


def _statements(random, text, donor, switch, count=INPUTS_PER_MODEL):
    """Mutants of single lines, to be typed once the text has run."""
    lines = _lines(text, switch)
    spare = lines + _lines(donor, switch)
    chosen = random.choices(lines, k=count) if lines else []
    return [Input(start + mutate_text(random, line, random.choice(spare)[1])) for start, line in chosen]


def notation(name):
    def make(random):
        switch = rf"%{name}\b"
        text, donor = random.choices(seeds(f"^{switch}"), k=2)
        first = _mutate_section(random, text, donor, switch) if random.random() < 0.4 else text
        return [Input(first), *_statements(random, text, donor, switch), *_statements(random, text, "", TAUGHT, 3)]

    return make


def templates(random):
    choice = random.random()
    if choice < 0.12:
        return notation("aop")(random)
    if choice < 0.2:
        text, donor = random.choices(seeds(f"^{TAUGHT}"), k=2)
        return [Input(text), *_statements(random, text, donor, TAUGHT)]
    text, donor = random.choices(seeds(r'\A(?![\s\S]*^%aop)[\s\S]*\["(literal|prefix|pivot|split|read_)'), k=2)
    return [Input(mutate_lists(random, text, donor)), *_statements(random, text, donor, TAUGHT, 4)]


# A format, values to print with it, and text to scan with it.
FORMATS = [
    ("%.2f|%6.1f|%g|%d", ["PI", "2", "0.5", "7"], "3.14|2.0|0.5|7"),
    ("[%5d|%-5d|%05d|%+d]", ["1", "2", "3", "4"], "[1|2|3|+4]"),
    ("%x|%X|%o|%c|%%|%4s|%.2s", ["255", "255", "8", "'c'", '"ab"', '"xyz"'], "ff|FF|10|c|%|ab|xy"),
    ("%d %lf %s %c", ["12", "2.5", '"abc"', "'z'"], "12 2.5 abc z"),
    ("%*d %2d", ["4", "5"], "1 2345"),
    ("%[a-z]%[^,],%3c", ['"a"', '"b"', "'c'"], "abc12,xyz"),
    ("%#x % i %lu", ["255", "-1", "3"], "0xff 017 3"),
    ("%e %10.3E %#G", ["1.5", "1e10", "0.1"], "1e5 -.5E-3 inf"),
    ("%i", ["1"], "-0x1f"),
    ("%c", ["65"], "A"),
    ("%5.2f", ["1.5"], "1.5"),
    ("%-8s", ['"a"'], "word"),
]


def _quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r") + '"'


def _format(random):
    (form, values, text), donor = random.choices(FORMATS, k=2)
    values = list(values)
    for _ in times(random):
        match random.randrange(5):
            case 0:
                values[random.randrange(len(values))] = random.choice(ODD_NUMBERS + ODD_VALUES)
            case 1:
                text = mutate_characters(random, text, donor[2])
            case 2:
                at = random.randrange(len(form) + 1)
                form = form[:at] + random.choice("%*.0-+ #hlL[]^diuxXofeEgGcsnp") + form[at + random.randrange(2) :]
            case _:
                form = mutate_characters(random, form, donor[0])
    if random.random() < 0.5:
        return Input(f"sprintf(&s, {_quoted(form)}, {', '.join(values)}); writeln(s);")
    names = [f"v{number}" for number in range(len(re.findall(r"%[^*%]", form.replace("%%", ""))))]
    pointers = "".join(f", &{name}" for name in names)
    return Input(f"writeln(sscanf({_quoted(text)}, {_quoted(form)}{pointers}), [{', '.join(names)}]);")


def formats(random):
    return [_format(random) for _ in range(INPUTS_PER_MODEL)]


TABLES = [
    "Item;Unit Price (€);Sold\nfig;0,5;2024-03-01\nyam;1.200,25;2024-03-02\nnut;NA;\n",
    'sep=|\r\na|b|c\r\n"x|y"|1,234.5|"say ""no""\r\nagain"\r\n\'=1|-|\r\n',
    "Stock in March\n# counted twice\n\na\tb\tc\t\t\nx\t1 234\t1e3\ny\t007\n",
    "```csv\na,a,,2024\n1,2.0,null,12%\n```\n",
    "a,b,c\nx,1,2.5\ny,2,3.00\n",
    "a\n1\n2\n",
]
ENCODINGS = ["utf-8"] * 8 + ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp932"]
OPTIONS = [f'decimal "{mark}"' for mark in ",."] + [f'separator "{mark}"' for mark in [",", ";", "\\t", " ", '\\"']]
OPTIONS += [f'encoding "{name}"' for name in [*ENCODINGS[7:], "utf-7", "idna", "hex", "unicode_escape", "undefined"]]


@cache
def _tables():
    files = _files("tests/conformance", "*.csv") + _files("scripts", "*.csv")
    return TABLES + [file.read_text("utf-8", "replace") for file in files]


def _table(random, name):
    text, donor = random.choices(_tables(), k=2)
    for _ in times(random):
        text = mutate_characters(random, text, donor)
    encoding = random.choice(ENCODINGS)
    table = text.encode(encoding, "surrogatepass" if encoding.startswith("utf") else "replace")
    if random.random() < 0.25:
        table = mutate_bytes(random, table)
    declaration = random.choice(["", "", "", f"{name} (a char key, b int, c real);\n"])
    options = f" with {random.choice(OPTIONS)}" if random.random() < 0.25 else ""
    return Input(f'%eddi\n{declaration}load {name} from "{TABLE_FILE}"{options};\n?{name};\n', table)


def csv(random):
    return [_table(random, f"t{number}") for number in range(INPUTS_PER_MODEL)]


# Each makes a case from a source of randomness: a list of inputs, for one model to run in turn.
TARGETS = {
    "eden": eden_text,
    "templates": templates,
    **{name: notation(name) for name in ("eddi", "donald", "scout", "machine", "behaviour", "rules", "features")},
    **{name: notation(name) for name in ("calc", "pl0")},
    "formats": formats,
    "csv": csv,
}


def cases(target):
    # Hypothesis's own choices favour the ends of a range, which would leave the middle of each seed untouched.
    return st.randoms(use_true_random=True).map(TARGETS[target])
