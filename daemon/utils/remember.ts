/** The value kept under `key`, which is made and kept the first time. */
export function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const kept = known.get(key);
  if (kept !== undefined || known.has(key)) return kept as Value;
  const made = make();
  known.set(key, made);
  return made;
}
