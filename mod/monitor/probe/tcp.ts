import type { Check } from "./check.ts";
import { dial, findTargets } from "./dial.ts";
import { ProbeError } from "./failure.ts";
import { openPlain } from "./plain.ts";
import { bareHost, parseWebUrl } from "./request.ts";
import type { Resolver, TcpRequest } from "./types.ts";

export async function checkTcp(check: Check, { host, port }: TcpRequest, resolver: Resolver): Promise<void> {
  // The URL parser gives names their ASCII form and addresses their usual one.
  const url = /[/\\?#@]/.test(host)
    ? undefined
    : parseWebUrl(`http://${host.includes(":") && !host.startsWith("[") ? `[${host}]` : host}:${port}`);
  if (!url) throw new ProbeError({ kind: "bad_request", part: "url" });
  const targets = await findTargets(check, resolver, bareHost(url));
  await dial(check, targets, (address) => openPlain(address, port));
}
