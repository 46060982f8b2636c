/** For a message whose place and wording say it all. */
export type NoFacts = Record<string, never>;

/** Where in a SKilL file or document a problem lies. */
export type SkillFacts = { block?: number; type?: string; field?: string; layout?: string };

/**
 * Every message identifier with its facts. Both are promised to users, and docs/messages.md explains them.
 * The table is a type, so it adds nothing to a bundle.
 */
export interface Messages {
  // Anywhere
  limit_exceeded: { limit: string; maximum?: number };
  bad_argument: { argument: string; expected: string };
  wrong_type: { expected: string; found: string };
  out_of_bounds: { position: number; length: number };
  bad_conversion: { from: string; to: string };
  not_convertible: { what: string };

  // Reading and writing
  syntax: { expected?: string; found?: string; suggestion?: string };
  unclosed: { what: string; closer?: string };
  needs_quotes: { text: string; suggestion: string };
  bad_escape: { text: string };
  bad_number: { text: string };
  bad_base64: NoFacts;
  bad_encoding: { encoding: string; offset?: number };
  lone_surrogate: NoFacts;
  null_character: NoFacts;
  bad_binary: SkillFacts & { problem?: string };
  truncated: { needed: number; remaining: number };
  duplicate_key: { key?: string };
  duplicate_element: NoFacts;
  chained_conditional: { suggestion: string };
  plainer_form: { format: string; kind: string };
  not_writable: { format: string; what: string };
  invalid_record: { label?: string; expected: string };
  bad_ip: { text: string };
  bad_xml: { problem: string };
  several_documents: { count: number };
  bad_alias: { name: string; suggestion?: string };
  doubtful_value: { format: string };

  // Evaluating
  unknown_variable: { name: string; suggestion?: string };
  unknown_key: { key: string; type: string; suggestion?: string };
  unknown_function: { name: string; suggestion?: string };
  bad_operands: { operator: string; types: readonly string[] };
  bad_call: { name?: string; expected: string; types?: readonly string[]; found?: string };
  bare_word: { word: string; suggestion: string };
  inexact_literal: { text: string; suggestion: string };
  overflow: { operation: string; type: string };
  division_by_zero: NoFacts;
  bad_time: { text?: string };
  bad_decimal: { text: string };
  bad_bigint: { text: string };
  function_failed: { name: string };
  call_failed: { method: string; className: string | null };
  reference_cycle: { chain: readonly string[] };
  unusable_argument: { expected: string; found: string };

  // Likely mistakes
  unknown_option: { name: string; suggestion?: string };
  inherited_key: { key: string; what: string };
  opaque_instance: { what: string };
  path_in_text: { text: string; suggestion: string };
  keys_differ: { left: string; right: string };
  index_or_key: { index: number };
  constant_test: { text: string; suggestion: string };
  split_number: { text: string; suggestion: string };
  split_subtraction: { text: string; suggestion: string };
  ambiguous_delta: { text: string; suggestion: string };
  unknown_class: { name: string; suggestion: string };
  cut_name: { name: string; suggestion: string };
  cut_by_comment: { suggestion: string };
  leading_zero: { text: string; suggestion: string };
  windows_path: { suggestion: string };
  list_in_parentheses: { suggestion: string };
  split_words: { suggestion: string };

  // Checking
  maybe_missing: NoFacts;
  maybe_nil: NoFacts;
  never_equal: NoFacts;

  // Config, editing and the command
  missing_key: { text: string };
  invalid_config: { issues: readonly object[] };
  file_access: { path: string; cause?: string };
  include_outside_root: { path: string; root: string };
  include_cycle: { chain: readonly (string | undefined)[] };
  bad_address: { text: string };
  no_such_place: { text: string };
  nothing_found: { suggestion?: string };
  not_formatted: NoFacts;
  not_text: { format: string };
  hard_links: NoFacts;
  foreign_ending: { ending: string };
  comment_in_value: { text: string };
  number_for_string: { suggestion: string };
  dotted_key: { suggestion: string };
  key_in_list: { suggestion: string };
  empty_layer: NoFacts;
  replaced_dictionary: NoFacts;
  format_needed: { format: string };
  nothing_inherited: NoFacts;
  bad_override: { name: string; expected: string };
  unused_override: { name: string; suggestion?: string };
  not_editable: { cause: string };
  string_for_date: { suggestion: string };

  // RPC
  unknown_method: { method: string };
  internal_error: NoFacts;
  bad_result: NoFacts;
  aborted: NoFacts;
  method_not_allowed: NoFacts;
  not_acceptable: { expected: readonly string[] };
  unsupported_media_type: { expected: readonly string[]; found: string };
  timeout: { timeout: number };
  connection_failed: NoFacts;
  bad_reply: { status: number };
  invalid_input: { issues: readonly object[] };
  stream_not_accepted: NoFacts;
  body_consumed: NoFacts;

  // SKilL
  bad_schema: SkillFacts & { name?: string };
  include_failed: SkillFacts & { path: string };
  bad_name: SkillFacts & { name?: string | null };
  duplicate_definition: SkillFacts & { name?: string };
  type_cycle: SkillFacts & { types: readonly string[] };
  unknown_type: SkillFacts & { name?: string; suggestion?: string; id?: number };
  unknown_field: SkillFacts & { name?: string; suggestion?: string };
  unknown_restriction: SkillFacts & { id: number };
  ambiguous_layout: SkillFacts;
  bad_index: SkillFacts & { pool?: string; index?: number; size?: number };
  bad_subtype_range: SkillFacts & { base?: string; adjacent?: readonly string[] };
  field_size: SkillFacts & { size?: number };
  schema_mismatch: SkillFacts & { expected?: string; actual?: string };
  constant_mismatch: SkillFacts & {
    fieldType?: string;
    expected: unknown;
    actual?: unknown;
    blocks?: unknown;
  };
  bad_document: SkillFacts;
  bad_value: SkillFacts & { expected?: string; actual?: string };
  dangling_reference: SkillFacts & { reference?: string };
  restriction_violated: SkillFacts & { restriction: string };
  view_mismatch: SkillFacts & { view: string };
  read_only: SkillFacts;
  ignored_field: SkillFacts;
  not_appendable: SkillFacts;
}

export type MessageId = keyof Messages;

/** The facts of a message, and what follows them in a call. The facts may be left out if none is required. */
export type FactsThen<Id extends MessageId, Rest extends unknown[] = []> =
  Record<never, never> extends Messages[Id]
    ? [args?: Messages[Id], ...rest: Rest]
    : [args: Messages[Id], ...rest: Rest];
