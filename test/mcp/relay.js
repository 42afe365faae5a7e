// Lets the Java tests drive the official client: relay.js stdio COMMAND... | http URL TOKEN | sse URL TOKEN
// Each line of input is an array of calls to make at once, and is answered by one line with their results.
// A call marked "background" is not waited for, and {"cancel": true} cancels the last such.
import { createInterface } from "node:readline";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { SSEClientTransport } from "@modelcontextprotocol/sdk/client/sse.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

const [kind, target, ...rest] = process.argv.slice(2);
const patience = { timeout: 240_000 };
const authorized = { requestInit: { headers: { Authorization: `Bearer ${rest[0]}` } } };
const transports = {
  stdio: () => new StdioClientTransport({ command: target, args: rest, env: process.env }),
  http: () => new StreamableHTTPClientTransport(new URL(target), authorized),
  sse: () => new SSEClientTransport(new URL(target), authorized),
};

const client = new Client({ name: "twiddle-tests", version: "1" });
const faults = [];
client.onerror = (error) => faults.push(String(error));
await client.connect(transports[kind](), patience);

let background;
async function perform(call) {
  if (call.cancel) return background.abort();
  if (!call.name) return client.listTools();
  if (!call.background) return client.callTool(call, undefined, patience);
  background = new AbortController();
  client.callTool(call, undefined, { ...patience, signal: background.signal }).catch(() => {});
}
for await (const line of createInterface({ input: process.stdin })) {
  const results = await Promise.all(JSON.parse(line).map((call) => perform(call).catch((e) => ({ thrown: String(e) }))));
  console.log(JSON.stringify({ results, faults }));
}
await client.close();
