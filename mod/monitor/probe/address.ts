import ipaddr from "ipaddr.js";
import type { AddressClass, ReachableClass } from "./types.ts";

/** Cloud providers' instance services. Several sit inside ranges that are otherwise private or public. */
const METADATA = new Set([
  "169.254.169.254",
  "169.254.170.2",
  "169.254.170.23",
  "100.100.100.200",
  "168.63.129.16",
  "192.0.0.192",
  "fd00:ec2::23",
  "fd00:ec2::254",
  "fd00:c1::a9fe:a9fe",
  "fd00:42::42",
  "fd00:a9fe:a9fe::1",
  "fd20:ce::254",
]);

const CLASS_OF_RANGE: Record<string, AddressClass> = {
  unicast: "public",
  loopback: "loopback",
  private: "private",
  carrierGradeNat: "private",
  uniqueLocal: "private",
  linkLocal: "link_local",
  multicast: "multicast",
  broadcast: "multicast",
  unspecified: "unspecified",
};

/** Fake-IP proxies and some private networks hand out this range. */
const BENCHMARKING = ipaddr.IPv4.parseCIDR("198.18.0.0/15");
const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR("2000::/3");

/** IPv6 prefixes that carry an IPv4 address, and the byte it starts at: mapped, SIIT, NAT64, 6to4. */
const CARRIERS = ([
  ["::ffff:0:0/96", 12],
  ["::ffff:0:0:0/96", 12],
  ["64:ff9b::/96", 12],
  ["2002::/16", 2],
] as const).map(([prefix, start]) => ({ prefix: ipaddr.IPv6.parseCIDR(prefix), start }));

const DOTTED_QUAD = /^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/;

/** Whether a host, as the URL parser writes it but without brackets, is an address and not a name. */
export function isAddress(host: string): boolean {
  return DOTTED_QUAD.test(host) || host.includes(":");
}

/** Anything but a plainly written address is "reserved", since the system might read it another way. */
export function classifyAddress(address: string): AddressClass {
  try {
    if (DOTTED_QUAD.test(address)) return classifyV4(ipaddr.IPv4.parse(address));
    // The URL parser is strict about IPv6, and rewrites a dotted ending, which ipaddr.js always takes as mapped.
    if (!/^[\da-f:.]+$/i.test(address)) return "reserved";
    return classifyV6(ipaddr.IPv6.parse(new URL(`http://[${address}]`).hostname.slice(1, -1)));
  } catch {
    return "reserved";
  }
}

export function mayReach(addressClass: AddressClass, allowPrivate: boolean): addressClass is ReachableClass {
  return addressClass === "public" ||
    (allowPrivate && (addressClass === "private" || addressClass === "loopback"));
}

function classifyV4(address: ipaddr.IPv4): AddressClass {
  if (METADATA.has(address.toString())) return "metadata";
  if (address.match(BENCHMARKING)) return "private";
  return CLASS_OF_RANGE[address.range()] ?? "reserved";
}

function classifyV6(address: ipaddr.IPv6): AddressClass {
  if (METADATA.has(address.toRFC5952String())) return "metadata";
  const carrier = CARRIERS.find(({ prefix }) => address.match(prefix));
  if (carrier) {
    return classifyV4(new ipaddr.IPv4(address.toByteArray().slice(carrier.start, carrier.start + 4)));
  }
  const addressClass = CLASS_OF_RANGE[address.range()] ?? "reserved";
  return addressClass === "public" && !address.match(GLOBAL_UNICAST) ? "reserved" : addressClass;
}
