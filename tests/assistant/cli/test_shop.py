import json


def test_a_ready_menu_gives_one_list(cookalong):
    lines = cookalong("shop", "hamburg-dinner", "--serves", "4").stdout.splitlines()
    assert lines.count("  onions: 2") == 1
    assert lines[lines.index("Meat and fish") + 2] == "  minced beef: 400 g"


def test_the_list_as_json(cookalong):
    items = json.loads(cookalong("shop", "chickpea-curry", "shakshuka", "--units", "us", "--json").stdout)[
        "items"
    ]
    assert {
        "food": "chopped tomatoes",
        "text": "chopped tomatoes: 2 cans (14 oz each)",
        "amounts": [{"quantity": 2, "up_to": None, "unit": "can"}],
        "size": {"quantity": 14, "up_to": None, "unit": "oz"},
        "aisle": "Cupboard",
        "recipes": ["chickpea-curry", "shakshuka"],
    } in items


def test_no_menu_is_bad_input(cookalong):
    done = cookalong("shop", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert "cookalong recipes" in done.stderr
