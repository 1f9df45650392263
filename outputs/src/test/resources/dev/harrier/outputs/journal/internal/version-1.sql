-- A journal of version 1: sqlite3's dump of a run against the simulator, cut to three coins. Never edit it.
PRAGMA application_id = 1212240466;
PRAGMA user_version = 1;
PRAGMA journal_mode = WAL;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  started TEXT NOT NULL, -- ISO 8601 in UTC with milliseconds, as all times here
  ended TEXT, -- null while it runs, or if it was killed
  buyer TEXT,
  threshold_usd REAL,
  basis TEXT, -- reserves or price
  settings TEXT NOT NULL -- a JSON object, with secrets masked
);
INSERT INTO runs VALUES(1,'2026-12-21T08:15:29.225Z','2026-12-21T08:15:54.501Z','AFnEuyjAthcqGtJ5HNdh5zgFsRDsv9r53cRLNDnXTAqS',8000.0,'price','{"LASERSTREAM_ENDPOINT":"http://127.0.0.1:39611","HELIUS_RPC_URL":"http://127.0.0.1:46631/","FEED_MODE":"full","COMMITMENT":"processed","COINGECKO_URL":"http://127.0.0.1:46631/api/v3/simple/price?ids=***&vs_currencies=***&include_last_updated_at=***","MIN_MARKET_CAP_USD":"8000","MARKET_CAP_BASIS":"price","COLLECTION_WINDOW_SECS":"3","MONITORING_WINDOW_SECS":"8","SKIP_MAYHEM":"true","BUYER_ADDRESS":"AFnEuyjAthcqGtJ5HNdh5zgFsRDsv9r53cRLNDnXTAqS","BUY_AMOUNT_LAMPORTS":"100000000","SLIPPAGE_BPS":"500","PRIORITY_FEE_MICROLAMPORTS":"100000","MAX_PRIORITY_FEE_MICROLAMPORTS":"2000000","SIMULATE":"true"}');
CREATE TABLE events (
  id INTEGER PRIMARY KEY, -- within a run, the order in which they happened
  run INTEGER NOT NULL REFERENCES runs,
  time TEXT NOT NULL,
  type TEXT NOT NULL, -- the one update of a coin and run is its peak
  mint TEXT,
  json TEXT NOT NULL, -- the line of snipe --json, without a buy's transaction
  kept INTEGER NOT NULL DEFAULT 0 -- 1 once pruning has passed it over, as its coin was bought
);
INSERT INTO events VALUES(1,1,'2026-12-21T08:15:31.146Z','ready',NULL,'{"type":"ready","time":"2026-12-21T08:15:31.146Z","feeds":["laserstream"],"buyer":"AFnEuyjAthcqGtJ5HNdh5zgFsRDsv9r53cRLNDnXTAqS","solUsd":150.0}',0);
INSERT INTO events VALUES(2,1,'2026-12-21T08:15:31.431Z','launch','GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump','{"type":"launch","time":"2026-12-21T08:15:31.431Z","mint":"GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump","bondingCurve":"FazDCRas4jZSxayqHtjw22mnEtLTkt8AGpMHJzDZ4CvS","creator":"6XuY59FDXjDoShZXmiLLF5SGxXxre1uJvwxPX2TZj512","name":"Sleepy Badger","symbol":"SBADGER","uri":"https://metadata.invalid/GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump.json","quoteMint":"11111111111111111111111111111111","tokenProgram":"TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb","mayhem":false,"cashback":false,"slot":486000034,"signature":"5znNpoPRrdVuJxsqAMw3mHJVNKZ668ubjYZureCCebFmGfEdnKfyzo4C5hboP3bQiRofLKtXfVuKwmZvfijuZpJE","source":"laserstream"}',0);
INSERT INTO events VALUES(7,1,'2026-12-21T08:15:34.147Z','update','GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump','{"type":"update","time":"2026-12-21T08:15:34.147Z","mint":"GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump","slot":486000047,"virtualSolReserves":"31006920937","virtualTokenReserves":"1038155322524803","reservesUsd":4651.04,"marketCapUsd":4480.10,"progress":0.043935}',0);
INSERT INTO events VALUES(15,1,'2026-12-21T08:15:34.588Z','launch','CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump','{"type":"launch","time":"2026-12-21T08:15:34.588Z","mint":"CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump","bondingCurve":"EBrbjuNs6yZ1vU2zA9r9HgLQ8jYHbfgQQGwshe1nT4Yk","creator":"25TX5VCr2cjjxN452PzpNLYVywxKtk3ehdckyyB6exVW","name":"Crispy Pickle","symbol":"CPICKLE","uri":"https://metadata.invalid/CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump.json","quoteMint":"11111111111111111111111111111111","tokenProgram":"TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA","mayhem":false,"cashback":false,"slot":486000050,"signature":"3vBLjQuBh93Des1VVtRW5jdDhK3yVqDWoxqjdnR1XpVF9KSrvg6oJzAjjJhRm6dxfL4HDHqM8FfZVwu92KvKr7zb","source":"laserstream"}',0);
INSERT INTO events VALUES(32,1,'2026-12-21T08:15:37.987Z','launch','5LWfoJaSRbAmMPncRVmbaWHN1NGpwKneqRLwAGbApump','{"type":"launch","time":"2026-12-21T08:15:37.987Z","mint":"5LWfoJaSRbAmMPncRVmbaWHN1NGpwKneqRLwAGbApump","bondingCurve":"A4MrksTbcwmi6Sv3xk7GVBybV2XW59hu6WdVSUxzyJCy","creator":"4vQZYjfhdf67uTguGActhNW8L9Sb9ea6UYr7vyK38V4n","name":"Golden Walrus","symbol":"WALRUS","uri":"https://metadata.invalid/5LWfoJaSRbAmMPncRVmbaWHN1NGpwKneqRLwAGbApump.json","quoteMint":"11111111111111111111111111111111","tokenProgram":"TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb","mayhem":true,"cashback":false,"slot":486000067,"signature":"5286cPBELPpGywzrLtK8Fb4Pjo6H6zCnxLt64XYHkRSCedRqkQFTVwTc35jxAcVkW5gYkt4RWfx8g8TY3sPEZfQW","source":"laserstream"}',0);
INSERT INTO events VALUES(33,1,'2026-12-21T08:15:37.987Z','skipped','5LWfoJaSRbAmMPncRVmbaWHN1NGpwKneqRLwAGbApump','{"type":"skipped","time":"2026-12-21T08:15:37.987Z","mint":"5LWfoJaSRbAmMPncRVmbaWHN1NGpwKneqRLwAGbApump","reason":"SKIP_MAYHEM"}',0);
INSERT INTO events VALUES(62,1,'2026-12-21T08:15:40.307Z','update','CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump','{"type":"update","time":"2026-12-21T08:15:40.307Z","mint":"CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump","slot":486000078,"virtualSolReserves":"41416410577","virtualTokenReserves":"777228146586039","reservesUsd":6212.46,"marketCapUsd":7993.10,"progress":0.372931}',0);
INSERT INTO events VALUES(64,1,'2026-12-21T08:15:40.627Z','eligible','CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump','{"type":"eligible","time":"2026-12-21T08:15:40.627Z","mint":"CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump","slot":486000080,"virtualSolReserves":"41612565137","virtualTokenReserves":"773564425212699","reservesUsd":6241.88,"marketCapUsd":8068.99,"progress":0.377551}',0);
INSERT INTO events VALUES(65,1,'2026-12-21T08:15:40.627Z','buy','CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump','{"type":"buy","time":"2026-12-21T08:15:40.627Z","mint":"CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump","slot":486000080,"spend":"100000000","tokensOut":"1831670724723","minTokensOut":"1740087188486","tokenAccount":"Fo8S32mADQM1PCgPpE6WnRUTowAY91gemD67yDuBcXZW","signed":false,"decisionMicros":303}',0);
INSERT INTO events VALUES(66,1,'2026-12-21T08:15:40.635Z','simulation','CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump','{"type":"simulation","time":"2026-12-21T08:15:40.635Z","mint":"CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump","ok":true,"error":null,"usualCause":null,"unitsConsumed":69349,"logs":[]}',0);
INSERT INTO events VALUES(77,1,'2026-12-21T08:15:42.147Z','expired','GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump','{"type":"expired","time":"2026-12-21T08:15:42.147Z","mint":"GHXYRkVgCtiq9H9vDprN5EucCb5Cq1c3gLhuCRTtpump"}',0);
INSERT INTO events VALUES(217,1,'2026-12-21T08:15:54.501Z','summary',NULL,'{"type":"summary","time":"2026-12-21T08:15:54.501Z","seconds":25.137,"launches":39,"batches":7,"eligible":3,"buys":3,"simulationsOk":3,"simulationsFailed":0,"skipped":2,"expired":20,"graduated":2,"gaps":0,"malformed":0,"droppedUpdates":0,"feeds":[{"name":"laserstream","transactions":956,"firsts":956,"slots":118,"bytes":4634595,"reconnects":0}]}',0);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('runs',1);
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
COMMIT;
