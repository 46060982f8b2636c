import ipaddr from "ipaddr.js";

// Callers bound the length, which keeps the patterns of ipaddr.js from backtracking for long.

const DOTTED = /^\d+\.\d+\.\d+\.\d+$/;

/** Four decimal numbers, where ipaddr.js would take `010` for octal and `10.1` for `10.0.0.1`. */
export function readIpv4(text: string): ipaddr.IPv4 | undefined {
  const octets = DOTTED.test(text) ? text.split(".").map(Number) : undefined;
  return octets?.every((octet) => octet <= 0xff) ? new ipaddr.IPv4(octets) : undefined;
}

export function readIpv6(text: string): ipaddr.IPv6 | undefined {
  let groups = text;
  // ipaddr.js would take `::1.2.3.4` for `::ffff:1.2.3.4`, so it is given hex groups only.
  if (text.includes(".")) {
    const tail = text.lastIndexOf(":") + 1;
    const octets = readIpv4(text.slice(tail))?.octets;
    if (octets === undefined || text.indexOf(".") < tail) return undefined;
    const group = (at: number): string => (octets[at] * 256 + octets[at + 1]).toString(16);
    groups = `${text.slice(0, tail)}${group(0)}:${group(2)}`;
  }
  return ipaddr.IPv6.isValid(groups) ? ipaddr.IPv6.parse(groups) : undefined;
}
