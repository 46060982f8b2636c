import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type DocumentSymbol,
  type Hover,
  InsertTextFormat,
  type Location,
  type Position,
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  SymbolKind,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Problem } from "../../analyze/index.js";
import { lineEndOf, withLineEnds } from "../../edit/lines.js";
import { formatText } from "../../edit/text/formatText.js";
import { abridge } from "../../model/errors/printable.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { COMPLETION_KINDS, type Completion, complete } from "../complete.js";
import type { ConfigDocument } from "../config/ConfigDocument.js";
import { definitionAt } from "../config/definitionAt.js";
import { highlight, TOKEN_KINDS } from "../highlight.js";
import { hover } from "../hover.js";
import { titleOf } from "../titleOf.js";

const ITEM_KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  enum: CompletionItemKind.EnumMember,
  property: CompletionItemKind.Property,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
};

/** The language service's answers about one version of a file, in the terms of the protocol. */
export class OpenFile {
  private readonly lines: TextDocument;
  private found: readonly Problem[] | undefined = undefined;

  /** `original` is the text with its own line ends. */
  constructor(
    private readonly uri: string,
    private readonly original: string,
    private readonly document: ConfigDocument,
  ) {
    this.lines = linesOf(document.text);
  }

  diagnostics(): Diagnostic[] {
    return this.problems().map((problem) => this.diagnosticOf(problem));
  }

  fixes({ start, end }: Range): CodeAction[] {
    const [first, last] = [this.lines.offsetAt(start), this.lines.offsetAt(end)];
    return this.problems().flatMap((problem) => {
      const { fix, from, to } = problem;
      if (fix === undefined || to < first || from > last) return [];
      const newText = withLineEnds(fix.text, lineEndOf(this.original));
      return {
        title: titleOf(fix, this.document.text),
        kind: CodeActionKind.QuickFix,
        diagnostics: [this.diagnosticOf(problem)],
        edit: { changes: { [this.uri]: [{ range: this.range(fix.from, fix.to), newText }] } },
      };
    });
  }

  completions(position: Position, takesSnippets: boolean): CompletionItem[] {
    const { from, to, options } = complete(this.document, this.lines.offsetAt(position));
    const range = this.range(from, to);
    return options.map(({ label, kind, detail, signature, doc, text, cursor }) => {
      // Only a call has text after the cursor, and a function's name needs no escapes in a snippet.
      const isSnippet = takesSnippets && cursor < text.length;
      return {
        label,
        kind: ITEM_KINDS[kind],
        detail: signature ?? detail,
        documentation: doc === undefined ? undefined : { kind: "markdown", value: doc },
        sortText: `${COMPLETION_KINDS.indexOf(kind)}${label}`,
        insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range, newText: text.slice(0, cursor) + (isSnippet ? `$0${text.slice(cursor)}` : "") },
      };
    });
  }

  hover(position: Position): Hover | undefined {
    const info = hover(this.document, this.lines.offsetAt(position));
    if (info === undefined) return undefined;
    const value = ["```sobj", info.code, "```", info.doc ?? ""].join("\n").trimEnd();
    return { contents: { kind: "markdown", value }, range: this.range(info.from, info.to) };
  }

  definition(position: Position): Location | undefined {
    const found = definitionAt(this.document, this.lines.offsetAt(position));
    if (found === undefined) return undefined;
    const { source, start, end } = found;
    const uri = source === this.document.source ? this.uri : pathToFileURL(source.file ?? "").href;
    return { uri, range: this.range(start, end, linesOf(source.text)) };
  }

  /** The entries. Of a list's elements, only those that hold entries are shown, by their position. */
  symbols(array: SyntaxNode | undefined = this.document.root?.node): DocumentSymbol[] {
    const { text } = this.document;
    return (array?.children ?? []).flatMap((value, position) => {
      const { key, outer, kind } = value;
      const children = kind === "array" ? this.symbols(value) : [];
      const { start, end } = (key ?? value).outer;
      if (start === end || (key === undefined && children.length === 0)) return [];
      const container = value.children.some((child) => child.key) ? SymbolKind.Object : SymbolKind.Array;
      return {
        name: key === undefined ? String(position) : abridge(text.slice(start, end)),
        detail: kind === "array" ? undefined : abridge(text.slice(outer.start, outer.end)),
        kind: kind === "array" ? container : SymbolKind.Property,
        range: this.range(start, outer.end),
        selectionRange: this.range(start, end),
        children,
      };
    });
  }

  /** Text that cannot be read stays as it is. */
  formatting(): TextEdit[] {
    if (this.document.refusal !== undefined) return [];
    const [mark] = /^\ufeff?/.exec(this.original) as RegExpExecArray;
    const newText = mark + formatText(this.original.slice(mark.length));
    return newText === this.original ? [] : [{ range: this.range(0, this.document.text.length), newText }];
  }

  /** Few editors take a token that spans lines, so each line of one is its own. */
  tokens(): SemanticTokens {
    const builder = new SemanticTokensBuilder();
    for (const { kind, from, to } of highlight(this.document)) {
      const { line, character } = this.lines.positionAt(from);
      for (const [i, { length }] of this.document.text.slice(from, to).split("\n").entries())
        if (length > 0) builder.push(line + i, i === 0 ? character : 0, length, TOKEN_KINDS.indexOf(kind), 0);
    }
    return { data: builder.build().data };
  }

  private problems(): readonly Problem[] {
    this.found ??= this.document.problems();
    return this.found;
  }

  private diagnosticOf({ id, severity, message, from, to }: Problem): Diagnostic {
    const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    return { range: this.range(from, to), severity: level, code: id, source: "sobj", message };
  }

  private range(from: number, to: number, lines: TextDocument = this.lines): Range {
    return { start: lines.positionAt(from), end: lines.positionAt(to) };
  }
}

function linesOf(text: string): TextDocument {
  return TextDocument.create("", "sobj", 0, text);
}
