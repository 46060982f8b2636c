import { readIpv4, readIpv6 } from "../../model/ipAddresses.js";

const ADDRESS_AND_PORT = /^\[([\da-fA-F:.]{2,45})\](?::(\d+))?$/;
const MAX_PORT = 65535;

/** `[address]` or `[address]:port` in its one spelling, which for IPv6 is that of RFC 5952. Undefined for other text. */
export function canonicalIp(text: string): string | undefined {
  const [, written, port] = ADDRESS_AND_PORT.exec(text) ?? [];
  if (written === undefined || Number(port) > MAX_PORT) return undefined;
  const address = written.includes(":")
    ? readIpv6(written)?.toRFC5952String()
    : readIpv4(written)?.toString();
  if (address === undefined) return undefined;
  return port === undefined ? `[${address}]` : `[${address}]:${Number(port)}`;
}
