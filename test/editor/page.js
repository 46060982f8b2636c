import { EditorView } from "@codemirror/view";
import { configEditor, ruleEditor } from "simple-objects/codemirror";

const schema = {
  type: "object",
  required: ["user", "items"],
  properties: {
    user: {
      type: "object",
      required: ["age", "plan"],
      properties: {
        age: { type: "integer", description: "In whole years, <b>as text</b>" },
        plan: { enum: ["free", "pro"] },
      },
    },
    items: {
      type: "array",
      items: { type: "object", required: ["price"], properties: { price: { type: "number" } } },
    },
  },
};

const dark = matchMedia("(prefers-color-scheme: dark)").matches;
const add = (id, extension) =>
  new EditorView({
    parent: document.getElementById(id),
    extensions: [extension, EditorView.darkTheme.of(dark)],
  });
add("rule", ruleEditor({ schema, result: "bool" }));
add("config", configEditor());
