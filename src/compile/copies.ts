/**
 * Some copies of a function literal, for V8 to keep separate type feedback on each. The build writes
 * them out; run from source, there is one.
 */
export const copies = <Literal>(_count: number, literal: Literal): Literal[] => [literal];

/** Hands out one literal for each key, while they last. The first is the spare, which all others share. */
export function byKey<Literal>(create: () => Literal[]): (key: unknown, claim: boolean) => Literal {
  const claimed = new Map<unknown, Literal>();
  let literals: Literal[] | undefined;
  return (key, claim) => {
    literals ??= create();
    if (claim && !claimed.has(key) && claimed.size + 1 < literals.length) claimed.set(key, literals[claimed.size + 1]);
    return (claim && claimed.get(key)) || literals[0];
  };
}
