// An environment that supplies references and collects messages. Run it with: node examples/env.js
import { SObject, StdEnv } from "simple-objects";

class AppEnv extends StdEnv {
  problems = [];
  #definitions = SObject.parse("[seats: 3, price: ($seats * 12), loop: ($loop + 1)]");

  vref(name) {
    // from_js keeps the app's strings as data, whatever they hold.
    if (name === "user") return SObject.from_js({ name: "Ada", roles: ["admin"] });
    return this.#definitions.lookup(SObject.STRING_raw(name));
  }

  message(_type, id) {
    this.problems.push(id);
    return 0;
  }
}

const env = new AppEnv();
const page = SObject.parse(
  `title: "Hi \${user.name}, you are \${user.roles[0]}"
   yearly: ($price * 12)
   taxed: ($price * $rate)
   broken: $loop`,
  SObject.CTX_ARRAY,
  env,
);

// Each part is bound to the environment that read it.
console.log(page.get(".title").eval().to_string());
console.log(page.get(".yearly").eval().to_int());
console.log(page.get(".taxed").eval().to_text());
console.log(page.get(".broken").eval(), env.problems);
