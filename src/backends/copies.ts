/**
 * Some copies of a function literal, since engines keep their type feedback for each literal and
 * not for each closure. The build writes them out; run from source, there is one.
 */
export const copies = <Literal>(_count: number, literal: Literal): Literal[] => [literal];

/**
 * Hands out one literal for each key. The first is shared by the key `undefined` and by all that
 * come too late.
 */
export function byKey<Literal>(create: () => Literal[]): (key: unknown) => Literal {
  const claimed = new Map<unknown, Literal>();
  let literals: Literal[] | undefined;
  return (key) => {
    literals ??= create();
    const isFree = claimed.size < literals.length - 1;
    if (isFree && key !== undefined && !claimed.has(key)) {
      claimed.set(key, literals[claimed.size + 1]);
    }
    return claimed.get(key) ?? literals[0];
  };
}

/**
 * Hands out literals in turn, starting again after the last. The first is kept for whoever asks to
 * share.
 */
export function inTurn<Literal>(create: () => Literal[]): (shared: boolean) => Literal {
  let literals: Literal[] | undefined;
  let turn = 0;
  return (shared) => {
    literals ??= create();
    return shared || literals.length === 1
      ? literals[0]
      : literals[1 + (turn++ % (literals.length - 1))];
  };
}
