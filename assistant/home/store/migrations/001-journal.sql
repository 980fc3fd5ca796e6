-- The meal under way: what it began from, and all that has happened since.

CREATE TABLE meals (
    id      TEXT PRIMARY KEY,
    format  INTEGER NOT NULL,  -- of the JSON in `opening` and in each entry
    cooks   TEXT NOT NULL,     -- a JSON list of names
    opening TEXT NOT NULL,
    second  REAL NOT NULL,     -- the latest time that the meal was told
    touched REAL NOT NULL,     -- when that was, in seconds since 1970
    over    INTEGER NOT NULL   -- whether it is finished or abandoned
);

-- Entries are only ever appended. An undo is an entry too.
CREATE TABLE entries (
    meal   TEXT NOT NULL REFERENCES meals ON DELETE CASCADE,
    number INTEGER NOT NULL,
    entry  TEXT NOT NULL,
    PRIMARY KEY (meal, number)
);
