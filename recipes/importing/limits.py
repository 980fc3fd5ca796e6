"""How large a source may be. Each limit lies well above real use."""

PAGE_BYTES = 10_000_000
PAGE_TAGS = 40_000
"""Beyond this, only a page's JSON-LD is read."""
PAGE_DATA = 1_000_000
"""The characters of JSON-LD in one page."""
JSON_BYTES = 50_000_000
JSON_GROUPS = 300_000
"""The lists and objects in one JSON file."""
JSON_VALUES = 1_500_000
RECIPES = 20_000
"""In one JSON file."""
ITEMS = 2_000
"""In one list of a recipe, or one menu."""
PICTURE_BYTES = 20_000_000
ARCHIVE_BYTES = 500_000_000
"""Both packed and unpacked, with the archives inside it."""
SWELLING = 50
"""How many times its own size an archive may unpack to, beyond `SMALL_ARCHIVE_BYTES`."""
SMALL_ARCHIVE_BYTES = 10_000_000
FAILURES = 200
"""In a row, after which the rest of a file or an archive is given up."""
ENTRIES = 50_000
"""The files in one archive or folder."""
ARCHIVE_DEPTH = 4
FETCH_SECONDS = 20
LINES = 20_000
"""In one text, which may hold many recipes."""
MARKS = 20_000
"""The asterisks, brackets and the like in one text."""
RECIPE_CHARACTERS = 40_000
"""The instructions and ingredients of one recipe."""
WRITTEN_CHARACTERS = 200_000
"""The same as they are written, with markup, comments and an app's own fields."""
INGREDIENTS = 200
