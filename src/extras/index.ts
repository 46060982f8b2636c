import { asFunctions } from "../engine/declarations/asFunctions.js";
import type { FunctionOptions } from "../engine/options.js";
import { EXTRA_FUNCTIONS } from "./declarations.js";

/**
 * Functions that need a library of their own: `matches`, `extract`, `replace_matches`, `satisfies` and `in_cidr`.
 *
 * @example
 * evaluate('$mail.matches(`@example\\.org$`)', { mail }, { functions: extras });
 * compile(source, { functions: { ...extras, ...own } });
 */
export const extras: NonNullable<FunctionOptions["functions"]> = asFunctions(EXTRA_FUNCTIONS);
