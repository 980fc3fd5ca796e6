"""Offering to remember a wait that a cook keeps lengthening."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface.commands import KeepWait
from assistant.meal.interface.notices import AskKeepWait, Reason
from assistant.meal.record import JournalWriter
from assistant.meal.rules import RefusedError
from assistant.profile.waits import answer_offer, wait_offers
from recipes.errors import InputError


def questions(stored: JournalWriter, moment: Moment) -> list[AskKeepWait]:
    """The offers that this meal gives rise to. Raises InputError."""
    request = moment.state.request
    recipes = {recipe.id: recipe for recipe in request.menu.recipes}
    with stored.changing() as connection:
        offers = [wait_offers(connection, name, stored.head.id) for name in request.cooks]
    return [
        AskKeepWait(cook, recipe, recipe.step(offer.step), offer, *_answers(KeepWait(cook, offer, True)))
        for cook, own in enumerate(offers, 1)
        for offer in own
        if (recipe := recipes.get(offer.recipe))
    ]


def _answers(yes: KeepWait) -> tuple[KeepWait, KeepWait]:
    return yes, KeepWait(yes.cook, yes.offer, accepted=False)


def answer(stored: JournalWriter, moment: Moment, command: KeepWait) -> None:
    """Raises RefusedError."""
    if command.cook not in moment.state.cooks:
        raise RefusedError(Reason.NO_SUCH_COOK)
    try:
        with stored.changing() as connection:
            name = moment.state.request.cooks[command.cook - 1]
            answer_offer(connection, name, command.offer, accepted=command.accepted)
    except InputError as error:
        raise RefusedError(Reason.NOT_SAVED, error.cause) from None
