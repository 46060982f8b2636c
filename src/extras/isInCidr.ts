import ipaddr from "ipaddr.js";
import { unusable } from "../engine/functions/arguments.js";
import { readIpv4, readIpv6 } from "../model/ipAddresses.js";

const CIDR = /^([^/]{2,45})\/(0|[1-9]\d{0,2})$/;
const WITH_INTERFACE = /^([^%]{2,45})%[\w.-]{1,64}$/;
/** Some programs take such a number for octal, and others do not. */
const LEADING_ZERO = /(?:^|:)0\d+\.|\.0\d/;

function readAddress(text: string): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  if (text.length > 45 || LEADING_ZERO.test(text)) return undefined;
  return text.includes(":") ? readIpv6(text) : readIpv4(text);
}

export function isInCidr([text, rangeText]: readonly string[]): boolean {
  const address = readAddress((text.includes(":") && WITH_INTERFACE.exec(text)?.[1]) || text);
  if (address === undefined) throw unusable(text, "an IP address");
  const [, start = "", bits] = CIDR.exec(rangeText) ?? [];
  const network = readAddress(start);
  if (network === undefined || Number(bits) > network.toByteArray().length * 8)
    throw unusable(rangeText, "a range of IP addresses", "write one like 10.0.0.0/8 or fd00::/8");
  if (address.kind() === network.kind()) return address.match(network, Number(bits));
  // A server that listens on both families sees its IPv4 clients so.
  const isMapped = address instanceof ipaddr.IPv6 && address.isIPv4MappedAddress();
  return isMapped && address.toIPv4Address().match(network, Number(bits));
}
