import ipaddr from "ipaddr.js";

/** The bound on the length also keeps the patterns of ipaddr.js from backtracking for long. */
const ADDRESS_AND_PORT = /^\[([\da-fA-F:.]{2,45})\](?::(\d+))?$/;
const DOTTED = /^\d+\.\d+\.\d+\.\d+$/;
const MAX_PORT = 65535;

/** `[address]` or `[address]:port` in its one spelling, which for IPv6 is that of RFC 5952. Undefined for other text. */
export function canonicalIp(text: string): string | undefined {
  const [, written, port] = ADDRESS_AND_PORT.exec(text) ?? [];
  if (written === undefined || Number(port) > MAX_PORT) return undefined;
  const address = written.includes(":") ? canonicalIpv6(written) : octetsOf(written)?.join(".");
  if (address === undefined) return undefined;
  return port === undefined ? `[${address}]` : `[${address}]:${Number(port)}`;
}

/** The grammar has four decimal numbers, where ipaddr.js would take `010` for octal and `10.1` for `10.0.0.1`. */
function octetsOf(text: string): number[] | undefined {
  const octets = DOTTED.test(text) ? text.split(".").map(Number) : undefined;
  return octets?.every((octet) => octet <= 0xff) ? octets : undefined;
}

function canonicalIpv6(text: string): string | undefined {
  let groups = text;
  // ipaddr.js would take `::1.2.3.4` for `::ffff:1.2.3.4`, so it is given hex groups only.
  if (text.includes(".")) {
    const tail = text.lastIndexOf(":") + 1;
    const octets = octetsOf(text.slice(tail));
    if (octets === undefined || text.indexOf(".") < tail) return undefined;
    const group = (at: number): string => (octets[at] * 256 + octets[at + 1]).toString(16);
    groups = `${text.slice(0, tail)}${group(0)}:${group(2)}`;
  }
  return ipaddr.IPv6.isValid(groups) ? ipaddr.IPv6.parse(groups).toRFC5952String() : undefined;
}
