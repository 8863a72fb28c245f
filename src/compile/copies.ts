/**
 * Some copies of a function literal, since engines keep their type feedback for each literal and not
 * for each closure. The build writes them out; run from source, there is one.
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

/** Hands out literals in turn, starting again after the last. The first is kept for whoever asks to share. */
export function inTurn<Literal>(create: () => Literal[]): (shared: boolean) => Literal {
  let literals: Literal[] | undefined;
  let turn = 0;
  return (shared) => {
    literals ??= create();
    return shared || literals.length === 1 ? literals[0] : literals[1 + (turn++ % (literals.length - 1))];
  };
}
