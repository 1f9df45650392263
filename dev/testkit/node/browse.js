// Drives one page in the system's Chromium. Each line of stdin is ["method", ...arguments] of Playwright's Page, or
// ["problems"] or ["requests"]; each is answered with a line, {"result": ...} or {"error": ...}.
// Usage: browse.js CHROMIUM
// @ts-check
const readline = require("node:readline");
const { chromium } = require("playwright-core");

async function main() {
  const browser = await chromium.launch({
    executablePath: process.argv[2],
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  page.setDefaultTimeout(60_000);
  /** @type {Record<string, string[]>} */
  const seen = { problems: [], requests: [] };
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && seen.problems.push(message.text()));
  page.on("pageerror", (error) => seen.problems.push(String(error)));
  page.on("request", (request) => seen.requests.push(request.url()));

  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [method, ...args] = JSON.parse(line);
    try {
      const result = method in seen ? seen[method].splice(0) : await Reflect.get(page, method).apply(page, args);
      console.log(JSON.stringify({ result: method === "goto" ? null : result }));
    } catch (error) {
      console.log(JSON.stringify({ error: String(error) }));
    }
  }
  await browser.close();
}

main();
