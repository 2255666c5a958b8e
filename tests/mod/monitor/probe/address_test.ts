// Only the classifier sees these addresses: nothing here opens a socket.
import * as fc from "fast-check";
import { type AddressClass, classifyAddress, mayReach } from "../../../../mod/monitor/probe/mod.ts";
import { assert } from "../../../support/assert.ts";

const EXAMPLES: Record<AddressClass, string> = {
  public: "8.8.8.8 172.32.0.1 100.128.0.1 2606:4700::1111 64:ff9b::808:808",
  loopback: "127.0.0.1 127.255.0.9 ::1 0:0:0:0:0:0:0:1",
  private: "10.0.0.1 172.31.255.255 192.168.1.1 100.64.0.1 198.18.0.1 fd12::1",
  link_local: "169.254.0.1 fe80::1 FEBF::1",
  metadata: "169.254.169.254 100.100.100.200 168.63.129.16 192.0.0.192 fd00:ec2::254 FD00:0EC2:0::0254",
  multicast: "224.0.0.1 255.255.255.255 ff02::1",
  unspecified: "0.0.0.0 0.1.2.3 ::",
  reserved: "240.0.0.1 192.0.2.1 2001:db8::1 2001::1 fec0::1 64:ff9b:1::a9fe:a9fe ::8.8.8.8 ::a9fe:a9fe " +
    "fe80::1%eth0 010.0.0.1 0x7f.1 2130706433 300.1.1.1 example.test ::ffff:010.0.0.1",
};

Deno.test("addresses fall into their classes", () => {
  for (const [expected, addresses] of Object.entries(EXAMPLES)) {
    for (const address of addresses.split(" ")) assert.equal(classifyAddress(address), expected, address);
  }
});

Deno.test("an IPv4 address keeps its class inside IPv6", async () => {
  const special = Object.values(EXAMPLES).slice(0, -1).join(" ").split(" ").filter((a) => !a.includes(":"));
  const keepsClass = (v4: string) => {
    const hex = v4.split(".").map((byte) => Number(byte).toString(16).padStart(2, "0"));
    const groups = `${hex[0]}${hex[1]}:${hex[2]}${hex[3]}`;
    for (const v6 of [`::ffff:${v4}`, `::ffff:0:${groups}`, `64:ff9b::${groups}`, `2002:${groups}::1`]) {
      assert.equal(classifyAddress(v6), classifyAddress(v4), v6);
    }
  };
  special.forEach(keepsClass);
  await fc.assert(fc.property(fc.ipV4(), keepsClass), { seed: 1 });
});

Deno.test("allowPrivate opens loopback and private addresses, and no others", () => {
  const classes = Object.keys(EXAMPLES) as AddressClass[];
  assert.deepEqual(classes.filter((c) => mayReach(c, false)), ["public"]);
  assert.deepEqual(classes.filter((c) => mayReach(c, true)), ["public", "loopback", "private"]);
});
