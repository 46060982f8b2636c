import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Compartment, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  keymap,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { element } from "./dom.js";

export const DARK = matchMedia("(prefers-color-scheme: dark)");

/** Enough for JSON, YAML and TOML to look like the rule beside them. */
const TOKENS = new MatchDecorator({
  regexp:
    /((?:"(?:[^"\\]|\\.)*"|\b[\w-]{1,64})(?=\s*[:=]))|("(?:[^"\\]|\\.)*"?)|((?<!\S)(?:#|\/\/).*)|\b(true|false|null)\b|(?<![\w.])\d[\d.]*\b/g,
  decoration(match: RegExpExecArray): Decoration {
    const kind = ["property", "string", "comment", "keyword"].find((_, i) => match[i + 1]) ?? "number";
    return Decoration.mark({ class: `sobj-${kind}` });
  },
});

export const DATA_COLORS: Extension = ViewPlugin.define(
  (view: EditorView) => ({
    decorations: TOKENS.createDeco(view),
    update(update: ViewUpdate): void {
      this.decorations = TOKENS.updateDeco(update, this.decorations);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);

/** An editor under a bar with its title and controls. */
export class Box {
  readonly section: HTMLElement;
  readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(label: string, bar: readonly (string | Node)[], text: string, edit: (text: string) => void) {
    this.section = element("section", {}, element("div", { className: "bar" }, ...bar));
    this.view = new EditorView({
      parent: this.section,
      doc: text,
      extensions: [
        this.language.of(DATA_COLORS),
        history(),
        closeBrackets(),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.darkTheme.of(DARK.matches),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && edit(state.doc.toString())),
      ],
    });
  }

  setLanguage(language: Extension): void {
    this.view.dispatch({ effects: this.language.reconfigure(language) });
  }
}
