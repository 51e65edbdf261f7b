/** 0, 1, …, count - 1 */
export function indices(count: number): number[] {
  return times(count, (k) => k);
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  // Array.from takes several times as long.
  const items: T[] = [];
  for (let k = 0; k + 1 <= count; k++) items.push(make(k));
  return items;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Unlike `Math.max(...values)`, safe for any number of values. */
export function largest(values: Iterable<number>, floor = Number.NEGATIVE_INFINITY): number {
  let found = floor;
  for (const value of values) if (value > found) found = value;
  return found;
}

export function smallest(values: Iterable<number>, ceiling = Number.POSITIVE_INFINITY): number {
  let found = ceiling;
  for (const value of values) if (value < found) found = value;
  return found;
}

/** The first item with the lowest cost; undefined for no items. */
export function cheapest<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let found: T | undefined;
  let lowest = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const value = cost(item);
    if (value < lowest) [found, lowest] = [item, value];
  }
  return found;
}

export function ascending(values: Iterable<number>): number[] {
  return [...values].sort((a, b) => a - b);
}

export function distinct<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

export function chunks<T>(values: readonly T[], size: number): T[][] {
  return times(Math.ceil(values.length / size), (k) => values.slice(k * size, (k + 1) * size));
}

/** The map's value for `key`, made and entered if there is none. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) entryOf(groups, keyOf(item), (): T[] => []).push(item);
  return groups;
}

/** The values up to the last that is not blank. */
export function withoutTrailingBlanks<T>(values: readonly (T | undefined)[]): (T | undefined)[] {
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** A function that works its value out once, when it is first asked. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
