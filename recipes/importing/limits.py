"""How large a source may be. Each limit lies well above real use."""

PAGE_BYTES = 10_000_000
JSON_BYTES = 50_000_000
PICTURE_BYTES = 20_000_000
ARCHIVE_BYTES = 500_000_000
"""Both packed and unpacked, with the archives inside it."""
ENTRIES = 50_000
"""The files in one archive or folder."""
ARCHIVE_DEPTH = 4
FETCH_SECONDS = 20
LINES = 20_000
"""In one text, which may hold many recipes."""
RECIPE_CHARACTERS = 40_000
"""The instructions and ingredients of one recipe."""
INGREDIENTS = 200
