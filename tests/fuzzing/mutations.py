"""Small random changes to text, to nested lists and to bytes."""

import itertools
import re

TOKEN = re.compile(r'"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])\'|\d+\.\d+|[%$]?\w+|//|##|[-+<>=!&|]{2}|\s+|.', re.DOTALL)
PIECE = re.compile(r"\w+|\\.|.", re.DOTALL)

ODD_CHARACTERS = [*"\0\t\r\n\f\x1a\x1b\x7f\x85\xa0\xad²½éßİ٣\u0301\u200b\u2028“”—\ufeff\ud800\udc80😀"]
ODD_CHARACTERS += [*"\\\"'`$%@#&*?~^|()[]{},;:.<>=+-/_ "]
ODD_NUMBERS = ["0", "1", "-1", "2", "007", "08", "0x", "0xff", "1.", ".5", "-0.0", "1e", "1e308", "1e999", "-1e999"]
ODD_NUMBERS += ["1e-999", "1_0", "255", "55296", "1114112", "2147483648", str(2**63), str(-(2**63) - 1)]
ODD_NUMBERS += ["9" * 400, "1" * 5000, "0." + "3" * 400]
ODD_VALUES = ["@", "[]", "[[]]", "[@]", '""', '" "', "'c'", "'\\0'", "&x", "writeln", "1.5", "(1e308*10)", '[1,"a"]']
ODD_VALUES += ["__class__", "None", "lambda", '`""`', "$0", "$", "...", '"("', '"\\\\"', '"a*"', '"(?i)a|"', '"$p9"']


def tokens(text):
    return TOKEN.findall(text)


def times(random):
    """Mostly one change, since an input that is nearly right gets furthest."""
    return range(random.choice([1, 1, 1, 1, 2, 2, 3, 6]))


def rearrange(random, parts, at, donor):
    """Delete, swap, repeat, splice or cut short at this index. `donor` gives the parts that are spliced in."""
    end = at + random.choice([1, 1, 1, 2, 3, 8])
    other, start = random.randrange(len(parts)), random.randrange(len(donor))
    match random.randrange(11):
        case 0 | 1 | 2:
            del parts[at:end]
        case 3 | 4:
            parts[at], parts[other] = parts[other], parts[at]
        case 5:
            parts[at:end] *= random.choice([2, 2, 2, 3, 30, 300])
        case 6 | 7:
            parts[at:at] = donor[start : start + end - at]
        case 8 | 9:
            parts[at:end] = donor[start : start + random.choice([1, 1, 4, 20])]
        case 10:
            del parts[at:]


def mutate_characters(random, text, donor):
    """Change words and single characters, as inside a string."""
    parts = PIECE.findall(text) or [""]
    at = random.randrange(len(parts))
    if random.random() < 0.5:
        rearrange(random, parts, at, PIECE.findall(donor) or [""])
    else:
        parts[at : at + random.randrange(2)] = [random.choice(random.choice([ODD_CHARACTERS] * 2 + [ODD_NUMBERS]))]
    return "".join(parts)


def mutate_text(random, text, donor):
    """Change tokens. `donor` is another text of the same kind."""
    parts, spare = tokens(text), tokens(donor) or [""]
    for _ in times(random):
        solid = [at for at, part in enumerate(parts) if part.strip()]
        if not solid:
            break
        at = random.choice(solid)
        part, choice = parts[at], random.random()
        if choice < 0.3:
            rearrange(random, parts, at, spare)
        elif choice < 0.4:
            parts.insert(at, random.choice(ODD_CHARACTERS))
        elif choice < 0.65:
            parts[at] = _alike(random, part, parts + spare)
        elif part[0] == '"' and choice < 0.9:
            parts[at] = f'"{mutate_characters(random, part[1:-1], _alike(random, part, spare)[1:-1])}"'
        else:
            operands = [at for at in solid if _kind(parts[at]) != "mark"]
            parts[random.choice(operands or solid)] = random.choice(random.choice([ODD_NUMBERS, ODD_VALUES]))
    return "".join(parts)


def _kind(token):
    first = token[:1]
    return "number" if first.isdigit() else "name" if first.isalpha() else "text" if first in "\"'" else "mark"


def _alike(random, token, others):
    kind = _kind(token)
    return random.choice([other for other in others if other.strip() and _kind(other) == kind] or [token])


def _lists(parts):
    """For each bracketed list, the spans of its items."""
    found, unclosed = [], []
    for at, part in enumerate(parts):
        if part in "[({":
            unclosed.append([at])
        elif unclosed and part in ",])}":
            unclosed[-1].append(at)
            if part != ",":
                marks = unclosed.pop()
                if part == "]":
                    found.append([(start + 1, end) for start, end in itertools.pairwise(marks)])
    return found


def mutate_lists(random, text, donor):
    """Change the items of list literals, so that the text stays EDEN and the change reaches what reads the list."""
    for _ in times(random):
        parts, donors = tokens(text), tokens(text + donor)
        lists = _lists(parts)
        if not lists:
            break
        spans = random.choice(lists)
        items = ["".join(parts[start:end]).strip() for start, end in spans]
        spare = ["".join(donors[start:end]) for start, end in random.choice(_lists(donors))]
        at = random.randrange(len(items))
        match random.randrange(7):
            case 0 | 1:
                rearrange(random, items, at, spare)
            case 2:
                items[at] = random.choice(random.choice([ODD_NUMBERS, ODD_VALUES, ODD_VALUES]))
            case 3:
                items[at] = random.choice([f"[{items[at]}]", items[at].removeprefix("[").removesuffix("]")])
            case 4:
                items.append(random.choice(['["retry", 1]', '["word", 1]', '["ignore", ["bras", "string"]]']))
            case _:
                items[at] = mutate_text(random, items[at], ", ".join(spare))
        parts[spans[0][0] : spans[-1][1]] = [", ".join(items)]
        text = "".join(parts)
    return text


def mutate_bytes(random, data):
    parts = [bytes([byte]) for byte in data] or [b""]
    at = random.randrange(len(parts))
    if random.random() < 0.5:
        rearrange(random, parts, at, [b"\xff", b"\xfe", b"\0", b"\xef\xbb\xbf", *parts])
    else:
        parts[at] = random.randbytes(1)
    return b"".join(parts)
