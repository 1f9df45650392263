// Reads a Geyser stream with a vendor's client up to the given count of block metas, and prints what it saw.
// Usage: read-geyser.js laserstream|yellowstone URL TOKEN PROGRAM FROM_SLOT BLOCKS
// @ts-check
const { PublicKey } = require("@solana/web3.js");

const [vendor, url, token, program, fromSlot, blocks] = process.argv.slice(2);
const request = {
  transactions: { txs: { vote: false, accountInclude: [program], accountExclude: [], accountRequired: [] } },
  accounts: { curves: { account: [], owner: [program], filters: [] } },
  blocksMeta: { metas: {} },
  slots: {},
  transactionsStatus: {},
  blocks: {},
  entry: {},
  accountsDataSlice: [],
  commitment: 0,
  fromSlot: vendor === "laserstream" ? Number(fromSlot) : fromSlot,
};

/** @type {{transactions: object[], accounts: object[], metas: string[]}} */
const seen = { transactions: [], accounts: [], metas: [] };

/** @param {any} update */
function onUpdate(update) {
  if (update.transaction) {
    const { signature, transaction, meta } = update.transaction.transaction;
    seen.transactions.push({
      filter: update.filters.join(),
      signature: Buffer.from(signature).toString("base64"),
      failed: Boolean(meta.err),
      v1: Boolean(transaction.message.config),
      loaded: meta.loadedReadonlyAddresses.length,
      logs: meta.logMessages.length,
    });
  } else if (update.account) {
    const { pubkey, data, rentEpoch } = update.account.account;
    seen.accounts.push({
      address: new PublicKey(pubkey).toBase58(),
      data: Buffer.from(data).toString("base64"),
      rentEpoch,
    });
  } else if (update.blockMeta && seen.metas.push(update.blockMeta.slot) === Number(blocks)) {
    process.stdout.write(JSON.stringify(seen), () => process.exit(0));
  }
}

/** @param {unknown} error */
function fail(error) {
  console.error(error);
  process.exit(1);
}

async function main() {
  if (vendor === "laserstream") {
    await require("helius-laserstream").subscribe({ endpoint: url, apiKey: token }, request, onUpdate, fail);
  } else {
    const Client = require("@triton-one/yellowstone-grpc").default;
    const client = new Client(url, token, undefined);
    await client.connect();
    (await client.subscribe(request)).on("data", onUpdate).on("error", fail);
  }
}

setTimeout(() => fail("the stream did not get that far"), 55_000);
main().catch(fail);
