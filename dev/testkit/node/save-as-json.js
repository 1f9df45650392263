// Passes a transaction and an account through web3.js and Yellowstone's client, and prints them as their users save them.
// Usage: save-as-json.js BASE64_TRANSACTION_FILE ACCOUNT_FILE
// @ts-check
const { readFileSync } = require("node:fs");
const { Connection, PublicKey, VersionedTransaction } = require("@solana/web3.js");
const { SubscribeUpdate } = require("@triton-one/yellowstone-grpc");
/** @type {{encode(bytes: ArrayLike<number>): string, decode(text: string): Buffer}} */
// @ts-expect-error The version that web3.js uses has no types.
const base58 = require("bs58");

const [saved, account] = process.argv.slice(2).map((file) => {
  const json = JSON.parse(readFileSync(file, "utf8"));
  return json.result ?? json;
});
const { message, signatures } = VersionedTransaction.deserialize(Buffer.from(saved.transaction[0], "base64"));

/** A connection whose every call gets this result, without a socket. @param {unknown} result */
function answering(result) {
  const fetch = async () => new Response(JSON.stringify({ jsonrpc: "2.0", id: "1", result }));
  return new Connection("http://127.0.0.1:1", { fetch });
}

/** @param {"legacy" | 0} version */
function fetchTransaction(version) {
  const transaction = {
    signatures: signatures.map((signature) => base58.encode(signature)),
    message: {
      header: message.header,
      accountKeys: message.staticAccountKeys,
      recentBlockhash: message.recentBlockhash,
      addressTableLookups: [],
      instructions: message.compiledInstructions.map(({ programIdIndex, accountKeyIndexes, data }) => ({
        programIdIndex,
        accounts: accountKeyIndexes,
        data: base58.encode(data),
      })),
    },
  };
  return answering({ ...saved, transaction, version }).getTransaction("", { maxSupportedTransactionVersion: 0 });
}

/** @param {any} update @returns {Record<string, string>} */
function savings(update) {
  const decoded = SubscribeUpdate.decode(Buffer.from(SubscribeUpdate.encode(SubscribeUpdate.fromPartial(update)).finish()));
  /** @param {(bytes: number[]) => unknown} write */
  const withBytes = (write) => JSON.stringify(decoded, (_, value) => (value?.type === "Buffer" ? write(value.data) : value));
  return {
    buffers: JSON.stringify(decoded, null, 2),
    protobufJson: JSON.stringify(SubscribeUpdate.toJSON(decoded)),
    base58: withBytes((bytes) => base58.encode(bytes)),
    hex: withBytes((bytes) => Buffer.from(bytes).toString("hex")),
    uint8Arrays: withBytes((bytes) => new Uint8Array(bytes)),
    snakeCase: withBytes((bytes) => bytes).replace(/"\w+":/g, (name) => name.replace(/[A-Z]/g, "_$&").toLowerCase()),
  };
}

async function main() {
  const info = await answering(account).getAccountInfo(PublicKey.default);
  const transaction = {
    signature: signatures[0],
    transaction: {
      signatures,
      message: {
        accountKeys: message.staticAccountKeys.map((key) => key.toBytes()),
        instructions: message.compiledInstructions.map((call) => ({ ...call, accounts: Buffer.from(call.accountKeyIndexes) })),
      },
    },
    meta: {
      innerInstructions: saved.meta.innerInstructions.map((/** @type {any} */ group) => ({
        index: group.index,
        instructions: group.instructions.map((/** @type {any} */ call) => ({
          programIdIndex: call.programIdIndex,
          accounts: Buffer.from(call.accounts),
          data: base58.decode(call.data),
        })),
      })),
    },
  };
  return {
    transactions: {
      web3Legacy: JSON.stringify(await fetchTransaction("legacy")),
      web3Versioned: JSON.stringify(await fetchTransaction(0)),
      ...savings({ transaction: { transaction, slot: String(saved.slot) } }),
    },
    accounts: {
      web3: JSON.stringify(info),
      ...savings({ account: { account: { pubkey: PublicKey.default.toBytes(), owner: info?.owner.toBytes(), data: info?.data } } }),
    },
  };
}

main().then((files) => process.stdout.write(JSON.stringify(files)));
