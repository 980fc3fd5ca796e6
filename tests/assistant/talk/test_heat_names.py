PASTA = """
format = 2
title = "Noodles with garlic"

[[step]]
id = "boil"
do = "Cook the noodles."
wait = "8m"
timer = "noodles"
tools = ["pot:pot", "stove:stove"]
assumed = ["tools"]

[[step]]
id = "fry"
do = "Fry the garlic."
work = "3m"
after = []
tools = ["pan:pan", "stove:second"]
assumed = ["tools"]
"""


def test_an_imports_second_pan_is_named_by_its_step_and_not_by_the_dish(cook_with, tmp_path):
    (file := tmp_path / "noodles.toml").write_text(PASTA)
    cook = cook_with((str(file),))
    cook.works_until(lambda: cook.step == "fry")
    assert "the burner from the step “fry the garlic”" in cook.says("what's on")
    assert "Turn off the burner from the step “fry the garlic”" in cook.says("done", after=180)
