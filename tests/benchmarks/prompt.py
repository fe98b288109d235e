"""How soon the prompt answers in a large model: the time from sending keys to a terminal until the answer shows."""

import tempfile
import time
from pathlib import Path
from statistics import median

from tests.repl.pseudo_terminal import PseudoTerminal

NAMES = ("prompt",)
OBSERVABLES = 100_000
SAMPLES = 5
ERASE_LINE = "\x15"


def report(names, runs):
    pairs = (f"value_{n} = {n}; twice_{n} is value_{n} * 2;\n" for n in range(OBSERVABLES // 2))
    times = {"a key press": [], "a completion": [], "an entry": [], "the next prompt": []}
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "large.eden").write_text("".join(pairs), encoding="utf-8")
        with PseudoTerminal(Path(scratch), "-i", "large.eden") as terminal:
            terminal.expect("eden>", seconds=120)

            def answer_time(typed, key, *answers):
                terminal.send(typed)
                terminal.settle()
                start = time.perf_counter()
                terminal.send(key)
                for answer in answers:
                    terminal.expect(answer)
                return time.perf_counter() - start

            for number in range(1000, 1000 + runs * SAMPLES):
                times["a key press"].append(answer_time("value_1 + ", "Q", "Q"))
                times["a completion"].append(answer_time(ERASE_LINE + "twice_", "\t", "twice_10000"))
                times["an entry"].append(answer_time(f"{ERASE_LINE}value_7 = {number}", "\r", str(number * 2)))
                times["the next prompt"].append(answer_time(f"value_8 = {number}", "\r", str(number * 2), "eden>"))
    print(f"prompt, with {OBSERVABLES:,} observables (target: each within 100 ms)")
    for what, seconds in times.items():
        print(f"  {what:<16}{median(seconds) * 1000:4.0f} ms, and {max(seconds) * 1000:.0f} ms at worst", flush=True)
