// Parses a transaction with @solana/web3.js, verifies its signature, and prints what it holds.
// Usage: verify-buy.js BASE64
// @ts-check
const { ComputeBudgetInstruction, Transaction } = require("@solana/web3.js");

const transaction = Transaction.from(Buffer.from(process.argv[2], "base64"));
const [, price, , buy] = transaction.instructions;

console.log(
  JSON.stringify({
    verified: transaction.verifySignatures(),
    payer: transaction.feePayer?.toBase58(),
    programs: transaction.instructions.map((instruction) => instruction.programId.toBase58()),
    microLamports: String(ComputeBudgetInstruction.decodeSetComputeUnitPrice(price).microLamports),
    spend: String(buy.data.readBigUInt64LE(8)),
    minTokensOut: String(buy.data.readBigUInt64LE(16)),
  }),
);
