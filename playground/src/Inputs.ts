import { configEditor, ruleEditor } from "simple-objects/codemirror";
import { extras } from "simple-objects/extras";
import { Box, DATA_COLORS } from "./Box.js";
import { choice, element } from "./dom.js";
import { checkOptionsOf } from "./ruleOptions.js";
import { FORMATS, type Layer, NUMBER_MODES, type State, TEXT_FORMATS } from "./state.js";

const OTHER_FORMAT = /\.(?:jsonc?|ya?ml|toml)$|(?:^|\/)\.env\b/;

/** The boxes of one tab. They write what is typed into the state, and then call `changed`. */
export class Inputs {
  private boxes: Box[] = [];

  constructor(
    private readonly parent: HTMLElement,
    private readonly state: State,
    private readonly changed: () => void,
  ) {
    this.show();
  }

  destroy(): void {
    for (const { view } of this.boxes) view.destroy();
    this.boxes = [];
  }

  private show(): void {
    this.destroy();
    const { tab } = this.state;
    this.parent.replaceChildren(
      ...(tab === "rule" ? this.rule() : tab === "config" ? this.config() : this.convert()),
    );
  }

  private set<Name extends keyof State>(name: Name, after?: () => void): (value: State[Name]) => void {
    return (value) => {
      this.state[name] = value;
      after?.();
      this.changed();
    };
  }

  private box(
    title: string,
    text: string,
    edit: (text: string) => void,
    ...controls: (string | Node)[]
  ): Box {
    const box = new Box(title, [element("h2", {}, title), ...controls], text, edit);
    this.boxes.push(box);
    return box;
  }

  private rule(): HTMLElement[] {
    const { state } = this;
    const retype = (): void => {
      try {
        rule.setLanguage(ruleEditor(checkOptionsOf(state)));
      } catch {
        // The result says what is wrong with the data or the schema. Until that is mended, no types are known.
        rule.setLanguage(ruleEditor({ numbers: state.numbers, functions: extras }));
      }
    };
    const numbers = choice("Numbers", NUMBER_MODES, state.numbers, this.set("numbers", retype));
    const rule = this.box("Rule", state.rule, this.set("rule"), numbers);
    this.box("Data", state.data, this.set("data", retype), "JSON");
    this.box("Schema", state.schema, this.set("schema", retype), "JSON Schema, or empty to go by the data");
    retype();
    return this.boxes.map(({ section }) => section);
  }

  private config(): HTMLElement[] {
    const { layers, environment } = this.state;
    const sections = layers.map((layer, i) => this.layer(layer, i));
    const add = element("button", { type: "button" }, "Add a layer");
    add.onclick = (): void =>
      this.setLayers([...layers, { file: `layer-${layers.length + 1}.sobj`, text: "" }], layers.length);
    const hint = "variables that start with APP_";
    return [...sections, add, this.box("Environment", environment, this.set("environment"), hint).section];
  }

  private layer(layer: Layer, position: number): HTMLElement {
    const { layers } = this.state;
    const label = `Layer ${position + 1}`;
    const name = element("input", {
      value: layer.file,
      ariaLabel: `File name of ${label.toLowerCase()}`,
      spellcheck: false,
    });
    const remove = element("button", { type: "button", disabled: layers.length === 1 }, "Remove");
    const box = new Box(label, [name, remove], layer.text, (text) => {
      layer.text = text;
      this.changed();
    });
    const retype = (): void =>
      box.setLanguage(OTHER_FORMAT.test(layer.file) ? DATA_COLORS : configEditor({ functions: extras }));
    name.oninput = (): void => {
      layer.file = name.value;
      retype();
      this.changed();
    };
    remove.onclick = (): void => this.setLayers(layers.toSpliced(position, 1), Math.max(0, position - 1));
    retype();
    this.boxes.push(box);
    return box.section;
  }

  private setLayers(layers: Layer[], focused: number): void {
    this.set("layers", () => this.show())(layers);
    this.boxes[focused].view.focus();
  }

  private convert(): HTMLElement[] {
    const { input, from, to } = this.state;
    const controls = [
      choice("From", TEXT_FORMATS, from, this.set("from")),
      choice("To", FORMATS, to, this.set("to")),
    ];
    return [this.box("Input", input, this.set("input"), ...controls).section];
  }
}
