import { byId, element } from "./dom.js";
import type { Outcome } from "./Outcome.js";

export function showOutcome({ value, failed, type = "", notes = [], explanation }: Outcome): void {
  byId("outputs").ariaBusy = "false";
  byId("type").textContent = type;
  byId("value").textContent = value;
  byId("value").className = failed ? "error" : /^.{0,24}$/.test(value) ? "short" : "";
  const others = notes.filter(({ text }) => !failed || !value.includes(text));
  byId("notes").replaceChildren(
    ...others.map(({ severity, text }) => element("li", { className: severity }, `${severity}: ${text}`)),
  );
  byId("explanation").hidden = explanation === undefined;
  byId("steps").replaceChildren(...(explanation?.split("\n").map(stepLine) ?? []));
}

/** Indented by style, so that a line which wraps stays under its step. */
function stepLine(line: string): HTMLElement {
  const text = line.trimStart();
  const className = text.endsWith(" (decides)") ? "decides" : text.endsWith(" → skipped") ? "skipped" : "";
  const arrow = text.indexOf(" → ");
  const parts = arrow === -1 ? [text] : [text.slice(0, arrow + 3), element("b", {}, text.slice(arrow + 3))];
  const shown = element("div", { className }, ...parts);
  shown.style.setProperty("--depth", String((line.length - text.length) / 2));
  return shown;
}
