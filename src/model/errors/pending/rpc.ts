export {};

declare module "../messages.js" {
  interface Messages {
    /** The schema of a method refuses its argument. Each issue has a `message` and a `path`. */
    invalid_input: { issues: readonly object[] };
    /** The method gives a stream, which this caller cannot take: a client of 0.1.0, text or JSON-RPC. */
    stream_not_accepted: NoFacts;
    /** Middleware has read the request's body and kept no raw copy, so the handler has nothing to read. */
    body_consumed: NoFacts;
  }
}
