import { DARK } from "./Box.js";
import { byId, element } from "./dom.js";
import { EXAMPLES, START } from "./examples.js";
import { Inputs } from "./Inputs.js";
import { Runner } from "./Runner.js";
import { showOutcome } from "./showOutcome.js";
import { fromFragment, type State, TABS, toFragment } from "./state.js";

/** In milliseconds. Browsers refuse to change the URL as fast as people type. */
const SAVE_DELAY = 300;

const runner = new Runner(showOutcome);
let state: State;
let inputs: Inputs | undefined;
let saving: number | undefined;

function evaluate(): void {
  byId("outputs").ariaBusy = "true";
  runner.run(state);
}

function save(): void {
  history.replaceState(null, "", `#${toFragment(state, START)}`);
}

function changed(): void {
  evaluate();
  clearTimeout(saving);
  saving = setTimeout(save, SAVE_DELAY);
}

function open(opened: State): void {
  state = opened;
  clearTimeout(saving);
  for (const tab of TABS)
    Object.assign(byId(`tab-${tab}`), {
      ariaSelected: String(tab === state.tab),
      tabIndex: tab === state.tab ? 0 : -1,
    });
  byId("inputs").setAttribute("aria-labelledby", `tab-${state.tab}`);
  inputs?.destroy();
  inputs = new Inputs(byId("inputs"), state, changed);
  evaluate();
}

for (const [position, tab] of TABS.entries()) {
  const button = byId(`tab-${tab}`);
  button.onclick = (): void => {
    open({ ...state, tab });
    save();
  };
  button.onkeydown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[key];
    if (step === undefined) return;
    const next = byId(`tab-${TABS[(position + step) % TABS.length]}`);
    next.focus();
    next.click();
  };
}

const examples = byId<HTMLSelectElement>("examples");
examples.append(
  element("option", { value: "" }, "Examples…"),
  ...Object.keys(EXAMPLES).map((title) => element("option", {}, title)),
);
examples.onchange = (): void => {
  if (examples.value === "") return;
  // Back then leads to what was typed before.
  save();
  history.pushState(null, "", location.href);
  open({ ...state, ...structuredClone(EXAMPLES[examples.value]) });
  save();
};

addEventListener("hashchange", () => open(fromFragment(location.hash, START)));
DARK.addEventListener("change", () => open(state));
open(fromFragment(location.hash, START));
