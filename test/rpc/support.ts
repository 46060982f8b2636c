import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { createClient, createHandler, toNodeListener } from "../../src/rpc/index.js";

export const TEXT = "text/x-simple-objects";
export const BINARY = "application/x-simple-objects";
export const STREAM = "application/x-simple-objects-stream";

/** A server on loopback that lives as long as the test. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}/` };
}

export const serve = (methods, options) => listen(toNodeListener(createHandler(methods, options)));

/** A client that is wired straight to a handler. */
export function directClient(methods, options = {}, clientOptions = {}) {
  const handler = createHandler(methods, options);
  const fetch = (url, init) => handler(new Request(url, init));
  return createClient("http://127.0.0.1/", { fetch, ...clientOptions });
}

/** A connection that has sent the head of a text request. */
export async function openPost(port, header) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  socket.write(`POST / HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: ${TEXT}\r\n${header}\r\n\r\n`);
  return socket;
}

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve) => Object.assign(parts, { resolve }));
  return parts;
}

export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, but got ${value}`)),
    (error) => error,
  );

/** A generator of so many items, with what it has made and a promise of its end. */
export function counter(item = (i) => i) {
  const { promise, resolve } = deferred();
  const source = {
    made: 0,
    stopped: promise,
    async *count(count = Infinity) {
      try {
        for (let i = 0; i < count; i++, source.made++) yield item(i);
      } finally {
        resolve();
      }
    },
  };
  return source;
}

/** All items of a stream, and the error that ended it, if one did. */
export async function drain(stream) {
  const items = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}
