import pytest

from recipes.importing.yields import people_served, servings_and_yield


@pytest.mark.parametrize(
    ("stated", "servings", "makes", "serves"),
    [
        ("4", "4", "", 4),
        ("4.0", "4.0", "", 4),
        ("4 to 6 servings", "4 to 6", "", 4),
        ("Serves about 4-6", "4-6", "", 4),
        ("serves four", "four", "", 4),
        ("2 as a main, 4 as a side", "2", "", 2),
        ("6 (1 cup) servings", "6", "", 6),
        ("4 Personen", "4", "", 4),
        ("2|4|6", "2", "", 2),
        ("Makes 1 9-inch pie (8 servings)", "8", "1 9-inch pie", 8),
        ("One 9-inch pie, serves 8", "8", "One 9-inch pie", 8),
        ("8 servings (1 loaf)", "8", "1 loaf", 8),
        ("2 cups, enough for 6", "6", "2 cups", 6),
        ("12 muffins", "", "12 muffins", 12),
        ("12|12 muffins", "", "12 muffins", 12),
        ("Makes 2 dozen cookies", "", "2 dozen cookies", 24),
        ("1 loaf", "", "1 loaf", 0),
        ("2 loaves", "", "2 loaves", 0),
        ("two 9-inch pies", "", "two 9-inch pies", 0),
        ("500 ml", "", "500 ml", 0),
        ("for 2 litres", "", "for 2 litres", 0),
        ("3 jars", "", "3 jars", 0),
        ("0", "", "", 0),
        ("lots", "", "", 0),
    ],
)
def test_servings_are_told_from_a_yield(stated, servings, makes, serves):
    told = servings_and_yield(*(stated.split("|") if "muffin" in stated else [stated]))
    assert (*told, people_served(*told)) == (servings, makes, serves)
    assert people_served(stated.rpartition("12|")[2], "") == serves
