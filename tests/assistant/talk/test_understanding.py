import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.talk.intent import Intent, Kind
from assistant.talk.language import load_language
from assistant.talk.understanding.grammar import load_grammar
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context

LANGUAGE = load_language()
GRAMMAR = load_grammar(LANGUAGE)
SENTENCES = tomllib.loads(Path(__file__).with_name("sentences.toml").read_text(encoding="utf-8"))
BEFORE = Context(cooking=False)
TWO_COOKS = Context(cooks=("Sam", "Mary Ann"))


def listed(text):
    return re.split(r" \| |\n", text)


def intents(text, scene=Context(), **how):  # noqa: B008
    return understand(text, LANGUAGE, scene, **how).intents


def sure_kind(text, scene=Context()):  # noqa: B008
    main = understand(text, LANGUAGE, scene).main
    return main.kind if main and not main.doubtful else None


def changes(text, **how):
    return [one.kind for one in intents(text, **how) if one.kind.changes_meal and not one.doubtful]


@pytest.mark.parametrize("kind", SENTENCES["means"])
def test_kitchen_talk_gets_its_intent(kind):
    got = {text: sure_kind(text) for text in listed(SENTENCES["means"][kind])}
    assert {text: other for text, other in got.items() if other != kind} == {}


def test_questions_are_for_us_when_spoken_too():
    asked = {
        text: kind for kind, texts in SENTENCES["means"].items() if "ask_" in kind for text in listed(texts)
    }
    del asked["hwo much flour"]
    heard = {text: understand(text, LANGUAGE, Context(), spoken=True).main for text in asked}
    assert [text for text, intent in heard.items() if not intent or intent.kind != asked[text]] == []


@pytest.mark.parametrize("kind", SENTENCES["seconds"])
def test_timers_get_their_seconds(kind):
    got = {text: understand(text, LANGUAGE, Context()).main for text in SENTENCES["seconds"][kind]}
    right = {text: one.seconds for text, one in got.items() if one and one.kind == kind and not one.doubtful}
    assert right == SENTENCES["seconds"][kind]


@pytest.mark.parametrize("group", SENTENCES["harmless"])
@pytest.mark.parametrize("spoken", [False, True])
def test_other_talk_changes_nothing(group, spoken):
    texts = listed(SENTENCES["harmless"][group])
    if spoken:
        texts += [re.sub(r"[,.]", "", text).lower() for text in texts]
    assert {text: found for text in texts if (found := changes(text, spoken=spoken))} == {}


def test_the_model_keeps_what_the_grammar_gets_right(encoder):
    def moves(text):
        return "next" in changes(text, encoder=lambda: encoder)

    assert [text for text in listed(SENTENCES["means"]["next"]) if not moves(text)] == []
    assert [text for texts in SENTENCES["harmless"].values() for text in listed(texts) if moves(text)] == []


@pytest.mark.parametrize(
    "text",
    [
        "Ok, the dish has cracked. What do I do?",
        "Ok, three more to go. What then?",
        "Ok I took the tin. Should it be lined?",
        "Ok I mixed it. Was that right?",
    ],
)
def test_the_model_ends_no_step_on_what_only_sounds_like_a_report(encoder, text):
    assert changes(text, encoder=lambda: encoder) == []


def test_a_question_about_a_cook_ends_no_step():
    for text in ("what should Sam do next", "what does Mary Ann do next"):
        assert [intent.kind for intent in intents(text, TWO_COOKS)] == ["ask_cooks"]


def test_every_example_means_what_it_is_listed_under():
    for kind, examples in GRAMMAR.examples.items():
        for example in examples:
            heard = [intents(example, scene, spoken=True) for scene in (Context(), BEFORE)]
            assert kind in (sure_kind(example), sure_kind(example, BEFORE)), example
            assert kind in [intent.kind for found in heard for intent in found], example


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("done, and set a timer for ten minutes", ["next", "timer_set"]),
        ("done and set a timer for ten minutes", ["next", "timer_set"]),
        ("cancel the timer then go back", ["timer_cancel", "back"]),
        ("done. What's next?", ["next"]),
        ("the rice is ready, what now", ["next"]),
        ("done how much salt", ["next", "ask_amount"]),
        ("set a timer for 5 minutes and a timer for 10 minutes", ["timer_set", "timer_set"]),
        ("set a timer for 5 minutes and another for ten", ["timer_set", "timer_set"]),
    ],
)
def test_several_commands_in_one_sentence(text, kinds):
    assert [intent.kind for intent in intents(text)] == kinds


@pytest.mark.parametrize(
    ("text", "cooks"),
    [
        ("Sam is done", [1]),
        ("sam's done", [1]),
        ("Mary Ann: next", [2]),
        ("done, Mary", [2]),
        ("this is Sam, I've finished", [1]),
        ("cook 2 done", [2]),
        ("Sam done and Mary done", [1, 2]),
        ("done", [None]),
    ],
)
def test_a_name_picks_the_cook(text, cooks):
    assert [(one.kind, one.cook) for one in intents(text, TWO_COOKS)] == [("next", cook) for cook in cooks]


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        (
            "let's make miso soup for four, at seven",
            Intent(Kind.CHOOSE, subject="miso soup", number=4, target="7:00"),
        ),
        ("I'm Sam", Intent(Kind.COOK_IS, subject="Sam")),
        ("we eat at half past six", Intent(Kind.SERVE_AT, target="6:30")),
        ("dinner at a quarter to eight pm", Intent(Kind.SERVE_AT, target="7:45 pm")),
        ("dinner at seven thirty", Intent(Kind.SERVE_AT, target="7:30")),
        ("what can I make in half an hour?", Intent(Kind.ASK_DISHES, seconds=1800)),
    ],
)
def test_the_time_before_a_meal(text, intent):
    assert intents(text, BEFORE) == (intent,)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("I'm McKay", "McKay"),
        ("im josé", "José"),
        ("I'M O'BRIEN", "O'Brien"),
        ("call me mary ann", "Mary Ann"),
    ],
)
def test_a_name_is_kept_as_it_was_written(text, name):
    assert intents(text, BEFORE) == (Intent(Kind.COOK_IS, subject=name),)


def test_words_change_a_meal_under_eleven_public_names_only():
    timers = {f"timer_{verb}" for verb in ("set", "change", "cancel", "pause", "resume")}
    names = {kind.public for kind in Kind if kind.changes_meal}
    assert names == {"next", "back", "skip", "switch", "pause", "resume", *timers}


def test_one_food_does_not_make_overheard_talk_ours():
    assert intents("can I get a double shot latte with milk", spoken=True) == ()
    assert intents("should I cover the pot with a tight lid", spoken=True) != ()


def test_a_mood_is_no_name():
    assert sure_kind("I'm absolutely knackered", BEFORE) is None


def test_carrying_on_resumes_a_paused_meal():
    assert sure_kind("carry on", Context(paused=True)) == "resume"


@pytest.mark.parametrize(
    "text",
    [
        "I've chopped the onions",
        "done?",
        "so, go, go",
        "can I skip this?",
        "go back?",
        "done, but it's too salty",
    ],
)
def test_an_unsure_change_is_marked(text):
    assert [intent.doubtful for intent in intents(text) if intent.kind.changes_meal] == [True]


@pytest.mark.parametrize(
    "text", ["", " ", "?!", "next " * 1000, "\x1b[2Jnext", "what is the capital of Peru"]
)
def test_what_is_not_for_us_has_no_intent(text):
    assert intents(text) == ()


@given(st.text(max_size=60))
def test_any_text_is_read(text):
    assert all(isinstance(intent, Intent) for intent in intents(text))


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*sorted(GRAMMAR.known), ",", "?", "5", "1/2"]), min_size=1, max_size=8))
def test_no_words_after_a_denial_move_the_meal(words):
    assert Kind.NEXT not in changes("it is not done yet, " + " ".join(words))
