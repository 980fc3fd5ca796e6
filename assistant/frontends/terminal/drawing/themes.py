"""The light and dark themes, each in full colour and in a terminal's own sixteen."""

from __future__ import annotations

from textual.theme import Theme

DISH_COLOURS = 6


def dish_colour(index: int) -> str:
    """The colour of the menu's dish at this position."""
    return f"$dish-{index % DISH_COLOURS}"


def theme_name(theme: str, *, sixteen_colours: bool) -> str:
    """The registered name of the theme that the settings call "dark" or "light"."""
    return f"cookalong-{theme}{'-16' if sixteen_colours else ''}"


def _theme(theme: str, dishes: str, **colours: str) -> Theme:
    ansi = colours["ink"].startswith("ansi_")
    ink, paper, accent = colours["ink"], colours["paper"], colours["accent"]
    variables = {
        **{name: colours[name] for name in ("quiet", "line", "steel", "water", "raised")},
        **{f"dish-{index}": colour for index, colour in enumerate(dishes.split())},
        **dict.fromkeys(("text", "ansi-foreground"), ink),
        "ansi-background": paper,
        **dict.fromkeys(("scrollbar", "scrollbar-hover", "scrollbar-active"), colours["quiet"]),
        **{f"scrollbar-background{state}": paper for state in ("", "-hover", "-active")},
        # The console has no bright backgrounds.
        "cursor": colours["steel"] if ansi else accent,
    }
    return Theme(
        name=theme_name(theme, sixteen_colours=ansi),
        primary=accent,
        accent=accent,
        warning=colours["warning"],
        error=colours["error"],
        success=colours["success"],
        foreground=ink,
        background=paper,
        surface=paper,
        panel=colours["raised"],
        dark=theme == "dark",
        ansi=ansi,
        variables=variables,
    )


# fmt: off
THEMES = (
    _theme(
        "dark", "#ffb454 #8fd694 #f59ac0 #b9a5ff #e8e077 #66d9c8",
        ink="#f6f1e7", paper="#16181d", raised="#262a33", line="#454b58", quiet="#a3a9b5", steel="#c5cbd6",
        accent="#ffd479", water="#6cb8f0", warning="#ff9248", error="#ff5d52", success="#8fd694",
    ),
    _theme(
        "light", "#a85400 #26722f #b02a6b #5b3fc4 #726a00 #00736b",
        ink="#1f2126", paper="#fbf7ef", raised="#ebe4d6", line="#bdb5a5", quiet="#5f6068", steel="#565c68",
        accent="#8a4b00", water="#1565b0", warning="#b84700", error="#c4170c", success="#26722f",
    ),
    _theme(
        "dark",
        "ansi_bright_yellow ansi_bright_green ansi_bright_magenta ansi_yellow ansi_green ansi_magenta",
        ink="ansi_bright_white", paper="ansi_black", raised="ansi_black", line="ansi_white",
        quiet="ansi_white", steel="ansi_white", accent="ansi_bright_yellow", water="ansi_bright_cyan",
        warning="ansi_bright_yellow", error="ansi_bright_red", success="ansi_bright_green",
    ),
    _theme(
        "light", "ansi_red ansi_blue ansi_magenta ansi_black ansi_yellow ansi_green",
        ink="ansi_black", paper="ansi_white", raised="ansi_white", line="ansi_black", quiet="ansi_black",
        steel="ansi_black", accent="ansi_blue", water="ansi_blue", warning="ansi_magenta",
        error="ansi_red", success="ansi_blue",
    ),
)
# fmt: on
