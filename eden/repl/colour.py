"""The colours of the prompt."""

from prompt_toolkit.styles import Style

# The terminal's own palette, so that it suits light and dark backgrounds alike.
STYLE = Style.from_dict(
    {
        "prompt": "ansigreen bold",
        "name": "bold",
        "value": "ansicyan",
        "dim": "ansibrightblack",
        "trouble": "ansired",
        "hint": "ansiyellow",
        "auto-suggestion": "ansibrightblack italic",  # which still stands apart under NO_COLOR
        "bottom-toolbar": "reverse",
        "pygments.keyword": "ansimagenta bold",
        "pygments.keyword.pseudo": "nobold",
        "pygments.comment": "ansibrightblack italic",
        "pygments.comment.preproc": "ansigreen bold noitalic",
        "pygments.literal.string": "ansiyellow",
        "pygments.literal.number": "ansicyan",
        "pygments.name.function": "ansiblue",
        "pygments.name.variable.magic": "ansired",
    }
)
