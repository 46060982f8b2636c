export { decodeStream, encodeStream, type StreamOptions } from "./streams.js";
