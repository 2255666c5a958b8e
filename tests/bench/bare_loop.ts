// The least a monitor could do: a new connection for each check, and one commit of the results a second.
import { get } from "node:http";

const [url, perSecond, seconds] = Deno.args;
const kv = await Deno.openKv("bare.kv");
let results: { id: number; status?: number; ms: number }[] = [];
let next = 0;

setInterval(() => {
  const commit = kv.atomic();
  for (const result of results) commit.set(["results", result.id], result);
  results = [];
  commit.commit();
  for (let count = 0; count < Number(perSecond); count++) {
    const [id, began] = [next++ % 1000, performance.now()];
    const record = (status?: number) => results.push({ id, status, ms: performance.now() - began });
    get(
      `${url}/${id}`,
      { agent: false },
      (response) => response.resume().on("end", () => record(response.statusCode)),
    )
      .on("error", () => record());
  }
}, 1000);
setTimeout(() => Deno.exit(), Number(seconds) * 1000);
