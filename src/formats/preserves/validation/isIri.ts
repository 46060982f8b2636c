// The `IRI-reference` of RFC 3987, section 2.2. Each part is searched for a fault, which needs no backtracking.

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]]*)\]|([^:@]*))(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;

const ASCII = "\\w.~!$&'()*+,;=%:@/?\\-";
const UCS =
  "\\u{a0}-\\u{d7ff}\\u{f900}-\\u{fdcf}\\u{fdf0}-\\u{ffef}\\u{10000}-\\u{dfffd}\\u{e1000}-\\u{efffd}";
const PRIVATE = "\\u{e000}-\\u{f8ff}\\u{f0000}-\\u{10fffd}";
const ALWAYS_FAULTY = /%(?![\da-fA-F]{2})|\p{Noncharacter_Code_Point}/u;
const FAULTY = new RegExp(`[^${ASCII}${UCS}]`, "u");
const FAULTY_IN_QUERY = new RegExp(`[^${ASCII}${UCS}${PRIVATE}]`, "u");

/** Whether the text is an absolute or a relative IRI. */
export function isIri(text: string): boolean {
  const [, scheme, authority = "", path, query = "", fragment = ""] = PARTS.exec(text) as RegExpExecArray;
  const server = AUTHORITY.exec(authority);
  if (server === null || (scheme !== undefined && !SCHEME.test(scheme))) return false;
  const [, user = "", address, host = ""] = server;
  if (address !== undefined && !isAddress(address)) return false;
  return (
    !ALWAYS_FAULTY.test(text) && !FAULTY.test(user + host + path + fragment) && !FAULTY_IN_QUERY.test(query)
  );
}

function isAddress(address: string): boolean {
  return (
    FUTURE_ADDRESS.test(address) || (/^[\da-f:.]+$/i.test(address) && URL.canParse(`http://[${address}]`))
  );
}
