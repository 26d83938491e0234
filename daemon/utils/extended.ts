/**
 * As `{ ...base, ...more }`, for code that runs for each node or mesh. In Node 20, a literal that starts with a spread
 * and then adds a key gives each result a hidden class of its own, which slows all the code that reads them.
 */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
