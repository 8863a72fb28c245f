/**
 * Some copies of a function literal, for V8 to keep separate type feedback on each. The build writes
 * them out; run from source, there is one.
 */
export const copies = <Literal>(_count: number, literal: Literal): Literal[] => [literal];

/** Hands out one literal for each key, while they last. */
export function byKey<Literal>(create: () => Literal[]): (key: unknown) => Literal | undefined {
  const claimed = new Map<unknown, Literal>();
  let literals: Literal[] | undefined;
  return (key) => {
    literals ??= create();
    if (!claimed.has(key) && claimed.size < literals.length) claimed.set(key, literals[claimed.size]);
    return claimed.get(key);
  };
}
