// Verifies Bron tokens with jose, and recomputes each hash from the request as the server received it.
// Usage: verify-bron-tokens.js PUBLIC_JWK REQUESTS, where REQUESTS is [{method, path, body, jwt}].
const { createHash } = require('node:crypto');
const jose = require('jose');

async function main() {
  const key = await jose.importJWK(JSON.parse(process.argv[2]), 'ES256');
  const verdicts = [];
  for (const { method, path, body, jwt } of JSON.parse(process.argv[3])) {
    const { payload, protectedHeader } = await jose.jwtVerify(jwt, key, { algorithms: ['ES256'], maxTokenAge: '5m' });
    const hash = createHash('sha256').update([payload.iat, method, path, body].join('\n')).digest('hex');
    verdicts.push({ kid: protectedHeader.kid, covers: hash === payload.message });
  }
  console.log(JSON.stringify(verdicts));
}

main();
