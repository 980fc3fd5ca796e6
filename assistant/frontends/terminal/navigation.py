"""Which page belongs to which moment, and to which name."""

from __future__ import annotations

from textual.screen import Screen

from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.after import AfterPage
from assistant.frontends.terminal.screens.choose import ChoosePage
from assistant.frontends.terminal.screens.cook import CookPage
from assistant.frontends.terminal.screens.page import Page
from assistant.frontends.terminal.screens.phones import PhonesPage
from assistant.frontends.terminal.screens.plan import MealPlanPage, PlanPage
from assistant.frontends.terminal.screens.profile import ProfilePage
from assistant.frontends.terminal.screens.setup import SettingsPage, SetupPage
from assistant.frontends.terminal.screens.shopping import ShoppingPage
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.planning.request import DEFAULT_USER
from assistant.service.snapshot import Talk


def main_page(talk: Talk, home: Home) -> Page:
    """The page of this stage, which lies under all others."""
    if not talk.meal:
        return ChoosePage(home)
    return AfterPage(home) if talk.meal.finished else CookPage(home, len(talk.meal.cooks))


def named_page(name: str, scene: Scene, home: Home) -> Screen[None] | None:
    """The page that a key or a sentence asks for. None stands for the main one."""
    meal, choice = scene.talk.meal, scene.talk.choice
    match name:
        case "plan":
            return MealPlanPage(home) if meal else PlanPage(home)
        case "shopping":
            request = meal.request if meal else choice.request(home) if choice.dishes else None
            return ShoppingPage(home, request.menu.recipes if request else ())
        case "profile":
            users = meal.request.cooks if meal else choice.users
            return ProfilePage(home, users[0] if users else load_settings(home).user or DEFAULT_USER)
        case "phones":
            return PhonesPage(home)
        case "kitchen":
            return SetupPage(home)
        case "settings":
            return SettingsPage(home)
        case "import":
            # The importers take a fifth of a second to load, which most evenings can spare.
            from assistant.frontends.terminal.screens.importing import ImportPage

            return ImportPage(home)
    return None
