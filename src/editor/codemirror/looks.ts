import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Token } from "../highlight.js";

/** As much of the DOM as is used here. Its own types would change those of `fetch` for the whole program. */
export interface Element {
  className: string;
  append(...content: (string | Element)[]): void;
}
declare const document: { createElement(tag: string): Element };

/** On a light and on a dark background. */
const COLORS: Readonly<Record<Token["kind"], readonly [light: string, dark: string]>> = {
  comment: ["#66707b", "#98a2ae"],
  string: ["#17702f", "#8fd49a"],
  number: ["#a34a00", "#f5b272"],
  keyword: ["#b3205a", "#ff91b6"],
  variable: ["#0a56b8", "#82b9ff"],
  property: ["#0b6673", "#7fd3e0"],
  function: ["#7137c8", "#cfa9ff"],
  type: ["#7d5c00", "#e5cc74"],
  operator: ["#4c5561", "#b9c2cd"],
};

export const THEME: Extension = EditorView.baseTheme({
  ...Object.fromEntries(
    Object.entries(COLORS).flatMap(([kind, [light, dark]]) => [
      [`&light .sobj-${kind}`, { color: light }],
      [`&dark .sobj-${kind}`, { color: dark }],
    ]),
  ),
  ".sobj-info": { maxWidth: "min(34rem, 85vw)", fontSize: "0.9em", lineHeight: "1.4" },
  ".sobj-info.cm-tooltip-section": { padding: "0.4em 0.6em" },
  ".sobj-info pre": { margin: "0", whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".sobj-info p": { margin: "0", whiteSpace: "pre-line" },
  ".sobj-info pre + p": { marginTop: "0.4em" },
  "&dark .cm-tooltip": { border: "1px solid #5c5f66" },
  ".cm-completionDetail": { opacity: "0.7" },
  // Where there is no room beside the list, CodeMirror would lay the documentation over it.
  ".cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow": {
    top: "100% !important",
    bottom: "auto !important",
  },
  ".cm-tooltip-lint": { maxWidth: "min(34rem, 85vw)" },
});

/** A doc may come from a schema, so it is only ever text. Of Markdown, code and bold are shown as such. */
export function renderInfo({ code, doc }: { code?: string; doc?: string }): Element {
  const box = element("div");
  box.className = "sobj-info";
  if (code !== undefined) box.append(element("pre", code));
  const parts = doc?.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((part, i) => {
    if (i % 2 === 0) return part;
    return part[0] === "`" ? element("code", part.slice(1, -1)) : element("strong", part.slice(2, -2));
  });
  if (parts !== undefined) box.append(element("p", ...parts));
  return box;
}

function element(tag: string, ...content: (string | Element)[]): Element {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}
