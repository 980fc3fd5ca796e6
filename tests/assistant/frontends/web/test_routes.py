import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image

from assistant.cookbook.remembered import recall
from assistant.frontends.web.drawing.dish import drawn_dish
from assistant.frontends.web.drawing.looks import appearance_of, table
from assistant.frontends.web.views.notices import RecentNotices
from recipes.library import Library
from recipes.recipe import Recipe
from scripts.browsing import LOOPBACK, go_on, planned
from tests.assistant.frontends.terminal.samples import DISHES

TOAST = "Toast\n\nIngredients\n2 slices bread\n\nMethod\n1. Toast the bread for 2 minutes.\n"


def done(ask, number=1):
    cook = ask.live()["cooks"][number - 1]
    return {"kind": "next", "cook": number, "mark": cook["mark"], "task": cook["task"]}


def test_the_two_promised_routes_give_lines_of_the_json_chat(cooking):
    first = cooking.ask("/api/state").json
    cooking.clock.now += 30
    after = cooking.ask("/api/say", {"text": "done"}).json
    assert {"at", "intent", "say", "now", "timers", "next_at", "serve", "total", "finished"} <= first.keys()
    assert (first["intent"], first["say"], after["intent"]) == (None, [], "next")
    assert first["now"][0] not in after["now"]
    assert cooking.ask("/api/state").json["now"] == after["now"]


def test_one_tap_ends_one_action_however_often_and_late_it_comes(cooking):
    tap = done(cooking.ask)
    cooking.clock.now += 30
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: cooking.ask("/api/tap", tap).json["stale"], range(4)))
    chat = cooking.service.snapshot.chat
    cooking.clock.now += 5
    assert cooking.ask("/api/tap", tap).json["stale"]
    assert cooking.ask("/api/tap", tap | {"kind": "back"}).json["stale"]
    assert (sorted(answers), cooking.service.snapshot.talk.meal.done) == ([False, True, True, True], 1)
    assert cooking.service.snapshot.chat == chat


def test_two_cooks_may_tap_at_once_and_back_is_taken_once(cooking):
    taps = done(cooking.ask, 1), done(cooking.ask, 2)
    cooking.clock.now += 30
    assert [cooking.ask("/api/tap", tap).json["stale"] for tap in taps] == [False, False]
    back = {"kind": "back", "mark": cooking.ask.live()["meal"]["mark"]}
    assert [cooking.ask("/api/tap", back).json["stale"] for _ in range(2)] == [False, True]
    assert cooking.service.snapshot.talk.meal.done == 1


@pytest.mark.parametrize("tap", [{"kind": "next"}, {"kind": "quit"}, {"kind": "pause", "cook": 99}])
def test_a_tap_must_be_a_button_and_name_its_action(cooking, tap):
    assert cooking.ask("/api/tap", tap).status == 400


def test_a_phones_screens_and_slips_stay_on_the_phone(cooking):
    feed, chat = cooking.service.watch(), cooking.service.snapshot.chat
    texts = ("quit", "show the plan", "zxqv blorp \ud800")
    answers = [cooking.ask("/api/chat", {"text": text}).json for text in texts]
    assert [(answer["show"], answer["shared"]) for answer in answers] == [
        (None, False),
        ("plan", False),
        (None, False),
    ]
    assert "kitchen" in answers[0]["say"]
    assert not any(update.has_news for update in feed.read())
    assert cooking.service.snapshot.chat == chat
    assert cooking.ask("/api/chat", {"text": "when do we eat"}).json["shared"]


def test_an_alarm_that_falls_due_with_a_phones_slip_is_told_to_all(kitchen):
    kitchen.service.say("set an egg timer for one minute").result()
    kitchen.clock.now += 61
    kitchen.ask("/api/chat", {"text": "zxqv"})
    assert kitchen.service.snapshot.chat[-1].urgent


def test_a_phone_that_reads_nothing_holds_up_neither_the_kitchen_nor_its_closing(cooking):
    port = int(cooking.ask.address.partition(":")[2])
    head = f"Host: {cooking.ask.address}\r\nAuthorization: Bearer {cooking.ask.key}\r\n"
    with (
        socket.create_connection((LOOPBACK, port)) as deaf,
        socket.create_connection((LOOPBACK, port)) as slow,
    ):
        deaf.sendall(f"GET /api/events HTTP/1.1\r\n{head}\r\n".encode())
        slow.sendall(f"POST /api/say HTTP/1.1\r\n{head}Content-Length: 99\r\n\r\n{{".encode())
        with cooking.ask.events() as events:
            next(events)
            assert cooking.ask("/api/say", {"text": "pause"}).json["paused"]
            assert next(event for event in events if "meal" in event)["meal"]["paused"]
            cooking.server.close()
            assert all("at" in event for event in events)  # It ends, and not in mid-chunk.
    assert cooking.service.say("resume").result().checked().reply.lines


def test_what_is_only_spoken_is_shown_for_a_while(cooking):
    notices, feed, shown = RecentNotices(), cooking.service.watch(keep=None), set()
    while cooking.service.snapshot.talk.stage == "cooking":
        go_on(cooking.service, cooking.clock)
    for update in feed.read():
        notices.follow(update)
        shown.update(notices.lines)
    assert any("urn off the burner" in line for line in shown)
    assert not any(words in line for line in shown for words in ("Slice the radishes", "Alarm off", "Timing"))
    cooking.clock.now += 60
    notices.follow(cooking.service.tick().result())
    assert notices.lines == ()


def test_going_back_needs_no_notice_beside_the_step_that_comes_back(cooking):
    notices = RecentNotices()
    go_on(cooking.service, cooking.clock)
    update = cooking.service.say("go back").result()
    notices.follow(update)
    assert update.reply.lines[0].text == "Going back."
    assert not any("Going back" in line for line in notices.lines)


def test_only_the_plan_that_was_shown_starts(kitchen, home):
    ask = kitchen.ask
    ask("/api/choice", {"add": DISHES[:2], "serves": 3, "cooks": ["Sam"]})
    planned(kitchen.service)
    old = ask("/api/plan").json["mark"]
    ask("/api/choice", {"drop": DISHES[0]})
    planned(kitchen.service)
    assert ask("/api/start", {"mark": old}).json["stale"]
    start = {"mark": ask("/api/plan").json["mark"]}
    assert [ask("/api/start", start).json["stale"] for _ in range(2)] == [False, True]
    [recipe] = kitchen.service.snapshot.talk.meal.request.menu.recipes
    assert (recipe.id, recipe.serves) == (DISHES[1], 3)
    assert "under way" in ask("/api/choice", {"add": DISHES}).json["error"]
    assert recall(home).usual == ((), None)


def test_a_dish_that_another_needs_comes_with_it_and_is_offered_back(kitchen):
    kitchen.ask("/api/choice", {"add": ["turkey-gravy"]})
    assert kitchen.service.snapshot.talk.choice.dishes == ("turkey-gravy", "roast-turkey")
    kitchen.ask("/api/choice", {"drop": "roast-turkey"})
    assert [dish["id"] for dish in kitchen.ask("/api/plan").json["missing"]] == ["roast-turkey"]


def test_no_path_is_read(kitchen, home, tmp_path):
    (secret := tmp_path / "secret.md").write_text(TOAST)
    own = home.recipes / "radish-salad.toml"
    for name in (str(secret), str(own), "../recipes/radish-salad", secret.as_uri(), "-"):
        assert kitchen.ask("/api/choice", {"add": [name]}).status == 400
        assert kitchen.ask(f"/api/recipe?dish={name}").status == 400
        assert "Toast" not in str(kitchen.ask("/api/import", {"text": name}).json)
    assert not kitchen.service.snapshot.talk.choice.dishes


@pytest.mark.parametrize("change", [{"serves": 0}, {"cooks": [""]}, {"cooks": "Sam"}, {"serve_at": "soon"}])
def test_a_bad_choice_changes_nothing(kitchen, change):
    before = kitchen.service.snapshot.talk.choice
    assert kitchen.ask("/api/choice", {"add": DISHES, **change}).status == 400
    assert kitchen.service.snapshot.talk.choice == before


def test_a_photograph_is_served_anew_and_only_from_the_recipes_folder(kitchen, home):
    Image.new("RGB", (3000, 1500)).save(home.recipes / "large.png")
    Image.new("RGB", (9, 9)).save(home.data / "outside.png")
    (home.recipes / "page.png").write_text("<script>")
    (home.recipes / "link.png").symlink_to(home.data / "outside.png")
    text, answers = (home.recipes / "radish-salad.toml").read_text(), {}
    for name in ("large", "page", "link"):
        (home.recipes / f"{name}.toml").write_text(f'picture = "{name}.png"\n{text}')
        answers[name] = kitchen.ask(f"/api/picture?dish={name}").data
    assert Image.open(BytesIO(answers["large"])).size == (960, 480)
    assert answers["page"][:4] == answers["link"][:4] == b"<svg"


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(302 if self.path == "/moved" else 200)
        if self.path == "/moved":  # By the next hop, the same name leads into the house.
            self.server.names["moving.test"] = "192.168.1.9"
            self.send_header("Location", "/toast.txt")
        self.end_headers()
        self.wfile.write(TOAST.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def site(kitchen, monkeypatch):
    """A stand-in resolver, and our own server in place of every address, so that nothing leaves loopback."""
    names = {
        "public.test": "93.184.215.14",
        "inner.test": LOOPBACK,
        "nas.test": "192.168.1.9",
        "near.test": "169.254.7.7",
    }
    own = int(kitchen.ask.address.partition(":")[2])
    with HTTPServer((LOOPBACK, 0), Site) as site:
        site.asked, site.names = [], names
        names["moving.test"] = names["public.test"]

        def connect(address, *_):
            connected = socket.socket()
            connected.connect((LOOPBACK, own if address[1] == own else site.server_port))
            return connected

        monkeypatch.setattr(socket, "create_connection", connect)
        monkeypatch.setattr(
            socket, "getaddrinfo", lambda host, port, **_: [(0, 0, 0, "", (names.get(host, LOOPBACK), port))]
        )
        threading.Thread(target=site.serve_forever, args=(0.01,), daemon=True).start()
        yield site
        site.shutdown()


def test_an_import_fetches_from_public_sites_alone(kitchen, site):
    for host in (
        "inner.test",
        "nas.test",
        "near.test",
        f"{LOOPBACK}:{site.server_port}",
        "moving.test/moved#",
    ):
        [outcome] = kitchen.ask("/api/import", {"text": f"http://{host}/toast.txt"}).json
        assert "not to a public site" in outcome["error"]
    assert site.asked == ["/moved"]
    [outcome] = kitchen.ask("/api/import", {"text": " http://public.test/toast.txt\n"}).json
    assert kitchen.ask(f"/api/recipe?dish={outcome['id']}").json["title"] == "Toast"


def test_every_dish_and_every_look_is_drawn_without_its_words(home):
    library = Library(home.recipes)
    recipes = [library.get(entry.id) for entry in library.search()]
    titles = [dish["words"].partition("|")[0] for dish in table("looks")["dishes"]]
    recipes += [Recipe("<b>", f"{title} <b>", ()) for title in ("", "寿司", *titles)]
    for recipe in recipes:
        assert not ElementTree.fromstring(svg := drawn_dish(recipe)).findall(".//{*}b")
        assert svg == drawn_dish(replace(recipe))
    salmon, soup = (appearance_of(Recipe("x", title, ())) for title in ("Salmon with rice", "Tomato soup"))
    assert (salmon.whole[0][0].shape, soup.vessel, soup.pieces) == ("fillet", "bowl", ())
