from eden.plugin import Context, builtin

PLAYERS = "__tally_players"


@builtin("how many of the marks are x", example='crosses("x.x")', pure=True)
def crosses(marks: str) -> int:
    return marks.count("x")


@builtin("the count, less the observable called handicap", example="adjusted(3)")
def adjusted(context: Context, count: int) -> int:
    return count - (context.read("handicap") or 0)


@builtin("puts a name among the players")
def add_player(context: Context, name: str) -> None:
    players = context.peek(PLAYERS) or []
    if name not in players:
        context.assign(PLAYERS, [*players, name])


@builtin("writes each player's score to a file", example='write_scores("scores.txt")')
def write_scores(context: Context, file: str) -> None:
    lines = [f"{name} {context.read(name)}\n" for name in context.read(PLAYERS) or []]
    context.path_to_write(file).write_text("".join(lines), encoding="utf-8")
