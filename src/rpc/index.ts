// The default environment exists only once the core has loaded, and an app may import nothing but this.
import "../index.js";

export type { Client } from "./client/Client.js";
export { createClient } from "./client/createClient.js";
export type { ClientOptions } from "./client/Endpoint.js";
export { type DecodeOptions, decode, type EncodeOptions, encode } from "./data/encode.js";
export { RpcError } from "./RpcError.js";
export { createHandler, type HandlerOptions } from "./server/createHandler.js";
export { type CallInfo, type Method, method, type Namespace, namespace } from "./server/methods.js";
export { toNodeListener } from "./server/toNodeListener.js";
export { decodeStream, encodeStream, type StreamOptions } from "./streams.js";
