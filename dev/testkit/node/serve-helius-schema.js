// A Geyser server that knows only Helius's own schema. It prints its port, then each request as it understood it.
// The first stream gets one update of each kind and then fails; a resumed one gets them again, and one more.
const http2 = require('node:http2');
const { geyser } = require('laserstream-core-proto-js');

const bytes = (length, value) => Buffer.alloc(length, value);
const transaction = (slot, mark) => ({
  transaction: {
    slot,
    transaction: {
      signature: bytes(64, mark),
      index: 7,
      transaction: {
        signatures: [bytes(64, mark)],
        message: {
          accountKeys: [bytes(32, 1)],
          instructions: [{ programIdIndex: 2, accounts: Buffer.from([1, 0]), data: Buffer.from('outer') }],
          versioned: true,
          config: { priorityFee: 5000, computeUnitLimit: 200000 },
        },
      },
      meta: {
        innerInstructions: [{ index: 0, instructions: [{ programIdIndex: 1, data: Buffer.from('inner'), stackHeight: 2 }] }],
        logMessages: ['a log line'],
        loadedWritableAddresses: [bytes(32, 2)],
        loadedReadonlyAddresses: [bytes(32, 3)],
      },
    },
  },
});
const account = { pubkey: bytes(32, 4), owner: bytes(32, 5), lamports: 9, rentEpoch: '18446744073709551615', data: Buffer.from('data'), writeVersion: 3 };
const updates = [
  { slot: { slot: 1000, parent: 999 } },
  transaction(1100, 1),
  { account: { slot: 1100, account } },
  { blockMeta: { slot: 1100, blockhash: 'hash', blockTime: { timestamp: 1797823800 } } },
];

function send(stream, update) {
  const body = geyser.SubscribeUpdate.encode(geyser.SubscribeUpdate.fromObject({ filters: ['all'], ...update })).finish();
  const header = Buffer.alloc(5);
  header.writeUInt32BE(body.length, 1);
  stream.write(Buffer.concat([header, body]));
}

function answer(stream, headers, request) {
  console.log(JSON.stringify({ path: headers[':path'], token: headers['x-token'], request }));
  if (request.ping) {
    stream.end();
  } else {
    updates.forEach((update) => send(stream, update));
    send(stream, request.fromSlot ? transaction(1101, 2) : { ping: {} });
  }
}

const server = http2.createServer().on('stream', (stream, headers) => {
  let unread = Buffer.alloc(0);
  stream.respond({ 'content-type': 'application/grpc' }, { waitForTrailers: true });
  stream.on('wantTrailers', () => stream.sendTrailers({ 'grpc-status': 14 }));
  stream.on('error', () => {});
  stream.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 5 && unread.length >= 5 + unread.readUInt32BE(1)) {
      const end = 5 + unread.readUInt32BE(1);
      const request = geyser.SubscribeRequest.decode(unread.subarray(5, end));
      unread = unread.subarray(end);
      answer(stream, headers, geyser.SubscribeRequest.toObject(request, { longs: String, bytes: String }));
    }
  });
});
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
