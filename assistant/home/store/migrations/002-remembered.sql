-- What a household has Cookalong remember.

CREATE TABLE saved_menus (
    id     TEXT PRIMARY KEY,
    title  TEXT NOT NULL,
    dishes TEXT NOT NULL  -- a JSON list of library ids
);

CREATE TABLE dish_notes (
    recipe TEXT PRIMARY KEY,
    note   TEXT NOT NULL
);

-- Each dish of each finished meal. It outlasts the cooks' profiles.
CREATE TABLE cooked (
    meal   TEXT NOT NULL,
    recipe TEXT NOT NULL,
    at     REAL NOT NULL,  -- in seconds since 1970
    PRIMARY KEY (meal, recipe)
);
INSERT INTO cooked
SELECT meal, recipe, min(past_meals.at) FROM past_meals JOIN timings USING (meal)
WHERE meal <> '' AND recipe <> '(sink)' GROUP BY meal, recipe;

-- The cooks and servings that are 'usual', and those of the 'last' meal.
CREATE TABLE habit_cooks (
    habit TEXT NOT NULL,
    place INTEGER NOT NULL,
    user  INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    PRIMARY KEY (habit, place)
);
CREATE TABLE habit_servings (
    habit  TEXT PRIMARY KEY,
    serves INTEGER NOT NULL CHECK (serves > 0)
);

-- The fields of `ShoppingLine`. An id is never used again, so a tick from a stale page cannot go astray.
CREATE TABLE shopping_lines (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    food      TEXT NOT NULL,
    how_much  TEXT NOT NULL,
    aisle     TEXT NOT NULL,
    dishes    TEXT NOT NULL,  -- a JSON list of titles
    staple    INTEGER NOT NULL,
    ticked_at REAL
);
