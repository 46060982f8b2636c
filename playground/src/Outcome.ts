export interface Note {
  readonly severity: "error" | "warning";
  readonly text: string;
}

/** What the worker sends back for a state: text alone. */
export interface Outcome {
  /** The result, or why there is none. */
  readonly value: string;
  readonly failed?: boolean;
  readonly type?: string;
  readonly notes?: readonly Note[];
  readonly explanation?: string;
}
