import { extname } from "node:path";
import { newError } from "../../model/errors/SObjectError.js";
import { warn } from "../warnings.js";

/** Other programs take these for a format that we do not write. `.txt` or `.conf` promises none. */
const FOREIGN_ENDING =
  /^\.(?:xml|html?|svg|plist|[ct]sv|xlsx?|ini|properties|json5|hjson|hcl|tf|tfvars|kdl|edn|ron|cue|[cm]?[jt]s|py|sql|cbor|msgpack|bson|avro|parquet|pb|proto|gz|zip)$/i;

/** To be called before Simple Objects text is written to a file whose format `flag` did not name. */
export function warnOfForeignEnding(path: string | undefined, flag: string): void {
  const ending = extname(path ?? "");
  if (!FOREIGN_ENDING.test(ending)) return;
  const reason = `sobj has no format for ${ending}, and writes Simple Objects text; if that is meant, give ${flag} pretty`;
  warn(newError("foreign_ending", reason, { ending }, { file: path }));
}
