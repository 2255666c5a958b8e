/** Past the cap, drops the oldest tenth in one go, which keeps the average cost of adding constant. */
export function trimMap<K, V>(map: Map<K, V>, cap: number, dropped?: (value: V) => void): void {
  if (map.size <= cap) return;
  for (const [key, value] of map) {
    if (map.size <= cap * 0.9) return;
    map.delete(key);
    dropped?.(value);
  }
}

/** Appends, dropping the oldest tenth past the cap. */
export function pushBounded<T>(list: T[], item: T, cap: number): void {
  if (list.push(item) > cap) list.splice(0, Math.ceil(cap / 10));
}
