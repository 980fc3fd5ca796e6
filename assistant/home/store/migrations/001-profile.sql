-- Each cook's profile. Deleting a user deletes all of it.

CREATE TABLE users (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL,
    folded TEXT NOT NULL UNIQUE  -- the name in no particular letter case
);

-- The fields of `Timing`. A larger id is a later timing.
CREATE TABLE timings (
    id        INTEGER PRIMARY KEY,
    user      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    recipe    TEXT NOT NULL,
    step      TEXT NOT NULL,
    skill     TEXT NOT NULL,
    planned   REAL NOT NULL CHECK (planned > 0),
    seconds   REAL NOT NULL CHECK (seconds >= 0),
    scale     REAL NOT NULL CHECK (scale > 0),
    words     TEXT NOT NULL,
    doubt     TEXT NOT NULL,
    corrected REAL CHECK (corrected > 0),
    wait      INTEGER NOT NULL,
    waited    REAL,
    meal      TEXT NOT NULL,
    event     TEXT NOT NULL,
    at        REAL
);
CREATE INDEX timings_by_user ON timings (user);
CREATE INDEX timings_by_recipe ON timings (user, recipe);
CREATE UNIQUE INDEX timings_by_event ON timings (meal, event, user) WHERE meal <> '';

-- The fields of `PastMeal`, once for each cook who took part.
CREATE TABLE past_meals (
    user    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    meal    TEXT NOT NULL,
    at      REAL NOT NULL,
    dishes  TEXT NOT NULL,
    planned REAL NOT NULL,
    seconds REAL NOT NULL,
    PRIMARY KEY (user, meal)
);

-- The fields of `KeptWait`.
CREATE TABLE kept_waits (
    user    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    recipe  TEXT NOT NULL,
    step    TEXT NOT NULL,
    wait    INTEGER NOT NULL,
    seconds INTEGER NOT NULL CHECK (seconds >= wait),
    PRIMARY KEY (user, recipe, step, wait)
);
