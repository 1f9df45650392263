// Follows a program with @solana/web3.js until a root is announced, looks up what it heard of, and prints it all.
// Usage: read-web3.js RPC_URL WEBSOCKET_URL PROGRAM
// @ts-check
const { Connection, PublicKey } = require("@solana/web3.js");

const [rpcUrl, wsEndpoint, address] = process.argv.slice(2);
const program = new PublicKey(address);
const connection = new Connection(rpcUrl, { wsEndpoint, commitment: "confirmed" });

async function main() {
  /** @type {import("@solana/web3.js").Logs[]} */
  const logs = [];
  /** @type {import("@solana/web3.js").KeyedAccountInfo[]} */
  const accounts = [];
  /** @type {string[]} */
  const slotUpdates = [];
  let slot = 0;
  connection.onLogs(program, (entry) => logs.push(entry), "processed");
  connection.onProgramAccountChange(program, (account) => accounts.push(account), { filters: [{ dataSize: 206 }] });
  connection.onSlotChange((info) => (slot = info.slot));
  connection.onSlotUpdate((update) => slotUpdates.push(update.type));
  const root = await new Promise((resolve) => connection.onRootChange(resolve));

  const signatures = logs.map((entry) => entry.signature);
  const version = { maxSupportedTransactionVersion: 1 };
  const transactions = await Promise.all(signatures.map((signature) => connection.getTransaction(signature, version)));
  const parsed = await connection.getParsedTransactions(signatures, version);
  const curve = await connection.getAccountInfo(accounts[0].accountId);
  return {
    root,
    slot,
    slotUpdates,
    signatures,
    errors: logs.map((entry) => entry.err),
    versions: transactions.map((transaction) => transaction?.version),
    listsProgram: transactions.map((transaction) =>
      transaction?.transaction.message
        .getAccountKeys({ accountKeysFromLookups: transaction.meta?.loadedAddresses })
        .keySegments()
        .flat()
        .some((key) => key.equals(program)),
    ),
    parsedLogs: parsed.map((transaction) => transaction?.meta?.logMessages?.length),
    history: (await connection.getSignaturesForAddress(program)).map((entry) => entry.signature),
    statuses: (await connection.getSignatureStatuses(signatures)).value.map((status) => status?.confirmationStatus),
    notifiedCurve: accounts[0].accountInfo.data.toString("base64"),
    fetchedCurve: curve?.data.toString("base64"),
    blockhash: (await connection.getLatestBlockhash()).blockhash,
    fees: (await connection.getRecentPrioritizationFees()).length,
  };
}

main().then(
  (seen) => process.stdout.write(JSON.stringify(seen), () => process.exit(0)),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
