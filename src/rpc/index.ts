// The default environment exists only once the core has loaded, and an app may import nothing but this.
import "../index.js";

export { type Client, type ClientOptions, createClient } from "./createClient.js";
export { createHandler, type HandlerOptions } from "./createHandler.js";
export { type DecodeOptions, decode, type EncodeOptions, encode } from "./data/encode.js";
export { RpcError } from "./RpcError.js";
export { decodeStream, encodeStream, type StreamOptions } from "./streams.js";
export { toNodeListener } from "./toNodeListener.js";
