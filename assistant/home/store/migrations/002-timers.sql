-- The cook's own timers while there is no meal. A meal keeps its timers in its journal.

CREATE TABLE kitchen_timers (
    name    TEXT NOT NULL,
    length  INTEGER NOT NULL,
    remains INTEGER NOT NULL,  -- seconds, at the time `touched`; less than 0 once it has run out
    paused  INTEGER NOT NULL,
    touched REAL NOT NULL      -- in seconds since 1970
);
