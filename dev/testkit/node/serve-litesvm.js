// Runs Solana programs in LiteSVM. Answers each JSON request on stdin with one JSON line on stdout.
// Usage: serve-litesvm.js PROGRAM_ID_BASE64:FILE...
// Addresses and data are base64, and amounts decimal text.
// @ts-check
const { createInterface } = require("node:readline");
const { Account, Clock, FailedTransactionMetadata, LiteSvm, Rent } = require("litesvm/dist/internal");

/**
 * @typedef {{ address: string, owner: string, lamports: string, data: string, executable?: boolean }} AccountJson
 * @typedef {import("litesvm/dist/internal").TransactionMetadata} Metadata
 * @typedef {{ method: "getAccounts", addresses: string[] }
 *   | { method: "setAccount", account: AccountJson }
 *   | { method: "setClock", slot: string, unixTime: string }
 *   | { method: "execute" | "simulate", transaction: string }} Call
 */

/** What an account must hold on mainnet for each of its bytes. LiteSVM's own rate is an older one. */
const RENT_PER_BYTE = 5080n;

/** @param {string} text */
const decode = (text) => Buffer.from(text, "base64");
/** @param {Uint8Array} bytes */
const encode = (bytes) => Buffer.from(bytes).toString("base64");

const svm = new LiteSvm();
svm.withNativeMints();
svm.setRent(new Rent(RENT_PER_BYTE, 1, 0));
svm.setBlockhashCheck(false); // The caller has the blockhashes.
for (const program of process.argv.slice(2)) {
  const colon = program.indexOf(":");
  svm.addProgramFromFile(decode(program.slice(0, colon)), program.slice(colon + 1));
}

/** @param {Uint8Array} address @param {Account | null} account @returns {AccountJson | null} */
function accountJson(address, account) {
  return (
    account && {
      address: encode(address),
      owner: encode(account.owner()),
      lamports: account.lamports().toString(),
      data: encode(account.data()),
      executable: account.executable(),
    }
  );
}

/** @param {Metadata} meta */
function metadataJson(meta) {
  return {
    logs: meta.logs(),
    units: Number(meta.computeUnitsConsumed()),
    inner: meta.innerInstructions().map((calls) =>
      calls.map((call) => {
        const instruction = call.instruction();
        return {
          program: instruction.programIdIndex(),
          accounts: encode(instruction.accounts()),
          data: encode(instruction.data()),
          height: call.stackHeight(),
        };
      }),
    ),
  };
}

/**
 * The error is as Rust prints it, such as `InstructionError(3, Custom(6042))`: LiteSVM names it nowhere else.
 * @param {FailedTransactionMetadata} failed
 */
function failureJson(failed) {
  const error = /err: (.*?), meta: /.exec(failed.toString());
  if (!error) throw new Error(`no error is named in ${failed.toString()}`);
  return { ...metadataJson(failed.meta()), error: error[1] };
}

/** @param {Call} call @returns {object} */
function answer(call) {
  switch (call.method) {
    case "getAccounts":
      return { accounts: call.addresses.map(decode).map((address) => accountJson(address, svm.getAccount(address))) };
    case "setAccount": {
      const { address, lamports, data, owner } = call.account;
      svm.setAccount(decode(address), new Account(BigInt(lamports), decode(data), decode(owner), false, 0n));
      return {};
    }
    case "setClock":
      svm.setClock(new Clock(BigInt(call.slot), 0n, 0n, 0n, BigInt(call.unixTime)));
      return {};
    case "execute": {
      svm.setSigverify(true);
      const result = svm.sendVersionedTransaction(decode(call.transaction));
      return result instanceof FailedTransactionMetadata ? failureJson(result) : metadataJson(result);
    }
    case "simulate": {
      svm.setSigverify(false);
      const result = svm.simulateVersionedTransaction(decode(call.transaction));
      if (result instanceof FailedTransactionMetadata) return failureJson(result);
      const accounts = result.postAccounts().map((written) => accountJson(written.address, written.account()));
      return { ...metadataJson(result.meta()), accounts };
    }
  }
}

createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(answer(JSON.parse(line))));
  } catch (fault) {
    console.log(JSON.stringify({ fault: String(fault) }));
  }
});
