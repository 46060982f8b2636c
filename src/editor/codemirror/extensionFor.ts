import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  type Completion as Option,
  pickedCompletion,
} from "@codemirror/autocomplete";
import { type Diagnostic, forEachDiagnostic, linter, lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Problem } from "../../analyze/index.js";
import { COMPLETION_KINDS, type Completion, complete } from "../complete.js";
import type { Document } from "../Document.js";
import { highlight } from "../highlight.js";
import { hover } from "../hover.js";
import { titleOf } from "../titleOf.js";
import { type Element, renderInfo, THEME } from "./looks.js";

/** In milliseconds. Long enough that a name is not underlined while it is being typed. */
const LINT_DELAY = 400;

/** CodeMirror's features over the documents that `read` makes of the text. */
export function extensionFor(read: (text: string) => Document): Extension {
  const current = StateField.define<Document>({
    create: (state) => read(state.doc.toString()),
    update: (document, { docChanged, newDoc }) => (docChanged ? read(newDoc.toString()) : document),
  });
  const languageData = {
    autocomplete: (context: CompletionContext) => completionsAt(context.state.field(current), context),
    commentTokens: { line: "#", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["(", "[", "{", '"', "'", "`"] },
  };
  const diagnose = ({ state }: EditorView): Diagnostic[] => {
    const document = state.field(current);
    return document.problems().map((problem) => diagnosticOf(problem, document.text));
  };
  return [
    current,
    EditorState.languageData.of(() => [languageData]),
    EditorView.decorations.compute([current], (state) =>
      Decoration.set(
        highlight(state.field(current)).map(({ kind, from, to }) =>
          Decoration.mark({ class: `sobj-${kind}` }).range(from, to),
        ),
      ),
    ),
    linter(diagnose, { delay: LINT_DELAY }),
    autocompletion(),
    hoverTooltip(({ state }, offset, side) =>
      tooltipAt(state.field(current), side < 0 ? offset - 1 : offset),
    ),
    keymap.of([{ key: "Tab", run: acceptCompletion }, { key: "Mod-.", run: fixNearCursor }, ...lintKeymap]),
    THEME,
  ];
}

function diagnosticOf({ severity, message, from, to, fix }: Problem, text: string): Diagnostic {
  if (fix === undefined) return { severity, message, from, to };
  const [start, end] = [Math.min(from, fix.from), Math.max(to, fix.to)];
  const apply = (view: EditorView, movedFrom: number): void => {
    // The text may have been edited since it was checked.
    const shift = movedFrom - from;
    if (view.state.sliceDoc(Math.max(start + shift, 0), end + shift) !== text.slice(start, end)) return;
    view.dispatch({
      changes: { from: fix.from + shift, to: fix.to + shift, insert: fix.text },
      selection: { anchor: fix.from + shift + fix.text.length },
      userEvent: "input.fix",
    });
    view.focus();
  };
  return { severity, message, from, to, actions: [{ name: titleOf(fix, text), apply }] };
}

/** Applies the fix that is nearest to the cursor. */
function fixNearCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  let nearest: { distance: number; apply: () => void } | undefined;
  forEachDiagnostic(view.state, ({ actions: [action] = [] }, from, to) => {
    const distance = Math.max(from - head, head - to, 0);
    if (action !== undefined && distance < (nearest?.distance ?? Number.POSITIVE_INFINITY))
      nearest = { distance, apply: () => action.apply(view, from, to) };
  });
  nearest?.apply();
  return nearest !== undefined;
}

function completionsAt(document: Document, context: CompletionContext): CompletionResult | null {
  const { from, to, options } = complete(document, context.pos);
  // Where nothing is begun, only a short list of fitting values opens by itself.
  const isWanted = context.explicit || from < context.pos || context.matchBefore(/[.{]/) !== null;
  const shown = isWanted ? options : options.filter(({ kind }) => kind === "enum");
  if (shown.length === 0) return null;
  return { from, options: shown.map((completion) => optionOf(completion, to - context.pos)) };
}

/** `rest` is how much after the cursor belongs to the name that is replaced. */
function optionOf({ label, kind, detail, signature, doc, text, cursor }: Completion, rest: number): Option {
  const apply = (view: EditorView, option: Option, from: number, to: number): void =>
    view.dispatch({
      changes: { from, to: to + rest, insert: text },
      selection: { anchor: from + cursor },
      annotations: pickedCompletion.of(option),
      userEvent: "input.complete",
      scrollIntoView: true,
    });
  const info =
    (signature ?? doc) === undefined ? undefined : (): Element => renderInfo({ code: signature, doc });
  return { label, type: kind, detail, info, apply, boost: -10 * COMPLETION_KINDS.indexOf(kind) };
}

function tooltipAt(document: Document, offset: number): Tooltip | null {
  const info = hover(document, offset);
  if (info === undefined) return null;
  return { pos: info.from, end: info.to, create: () => ({ dom: renderInfo(info) }) };
}
