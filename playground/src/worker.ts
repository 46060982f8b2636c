import { outcomeOf } from "./outcomeOf.js";
import type { State } from "./state.js";

addEventListener("message", ({ data }: MessageEvent<State>) => postMessage(outcomeOf(data)));
