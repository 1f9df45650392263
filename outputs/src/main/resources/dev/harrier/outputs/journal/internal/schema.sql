-- Users keep their journals. A change here needs a new version, and steps that bring every older one up to it.
PRAGMA application_id = 1212240466; -- "HARR"
PRAGMA user_version = 1;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  started TEXT NOT NULL, -- ISO 8601 in UTC with milliseconds, as all times here
  ended TEXT, -- null while it runs, or if it was killed
  buyer TEXT,
  threshold_usd REAL,
  basis TEXT, -- reserves or price
  settings TEXT NOT NULL -- a JSON object, with secrets masked
);

CREATE TABLE events (
  id INTEGER PRIMARY KEY, -- within a run, the order in which they happened
  run INTEGER NOT NULL REFERENCES runs,
  time TEXT NOT NULL,
  type TEXT NOT NULL, -- the one update of a coin and run is its peak
  mint TEXT,
  json TEXT NOT NULL, -- the line of snipe --json, without a buy's transaction
  kept INTEGER NOT NULL DEFAULT 0 -- 1 once pruning has passed it over, as its coin was bought
);

CREATE INDEX events_by_coin ON events (mint, run) WHERE mint IS NOT NULL;
CREATE INDEX events_of_buys ON events (id) WHERE type = 'buy';
CREATE INDEX events_to_prune ON events (time) WHERE kept = 0;

CREATE VIEW launches AS
SELECT run, time, mint,
  json_extract(json, '$.name') AS name,
  json_extract(json, '$.symbol') AS symbol,
  json_extract(json, '$.creator') AS creator,
  json_extract(json, '$.slot') AS slot
FROM events WHERE type = 'launch';

CREATE VIEW decisions AS
SELECT run, time, mint, type AS decision, json_extract(json, '$.reason') AS reason
FROM events WHERE type IN ('eligible', 'buy', 'skipped', 'expired', 'graduated');

CREATE VIEW buys AS
SELECT run, time, mint,
  CAST(json_extract(json, '$.spend') AS INTEGER) AS spend,
  CAST(json_extract(json, '$.tokensOut') AS INTEGER) AS tokens_out,
  CAST(json_extract(json, '$.minTokensOut') AS INTEGER) AS min_tokens_out,
  json_extract(json, '$.signed') AS signed
FROM events WHERE type = 'buy';

CREATE VIEW simulations AS
SELECT run, time, mint, json_extract(json, '$.ok') AS ok, json_extract(json, '$.error') AS error
FROM events WHERE type = 'simulation';
