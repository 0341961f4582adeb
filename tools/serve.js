#!/usr/bin/env node
// `npm start` and `npx granular-sieve`: serves the built site on loopback.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const HOST = "127.0.0.1";
const USAGE = `Serves the Granular Sieve app on this computer.

Usage: granular-sieve [--port <number>]

  --port  The port to try first: $PORT, or 8080. If it is taken, a free one is used.`;

function refuse(cause) {
  console.error(`${cause}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const options = {
    port: { type: "string", short: "p", default: process.env.PORT || "8080" },
    help: { type: "boolean", short: "h" },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return refuse(error.message);
  }
}

function serve(port) {
  // In `dev` mode files are looked up at each request, so a rebuild needs no restart.
  const server = createServer(sirv(fileURLToPath(new URL("../dist/site", import.meta.url)), { dev: true }));
  server.once("error", (error) => {
    if (!["EADDRINUSE", "EACCES"].includes(error.code)) throw error;
    console.error(`Port ${port} is not free; using another.`);
    server.listen(0, HOST);
  });
  server.on("listening", () => console.log(`Granular Sieve is at http://${HOST}:${server.address().port}/`));
  server.listen(port, HOST);
}

const { port, help } = readArguments();
if (help) console.log(USAGE);
else if (/^\d+$/.test(port) && Number(port) <= 65535) serve(Number(port));
else refuse(`The port must be a number from 0 to 65535, not "${port}".`);
