/** Formulas as they are typed where the decimal mark is a comma: `atk * 1,5` and `max(1,5; x)`. */

/** A string, a name with any bracket after it, a number with a comma, or a bracket or separator. */
const TOKEN =
  /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?|(?<![\d.])(\d+,\d+)(?![\d.])|[\d.]+|[()[\];,]/gu;

/** The least and the most arguments that a function takes, if it is known. */
export type Arity = (name: string) => readonly [least: number, most: number] | undefined;

/** An open bracket. */
interface List {
  /** Its function, `[` for an array, and nothing for parentheses that only group. */
  readonly opener?: string;
  /** Its items, if every comma separates. */
  count: number;
  /** The numbers with a comma in them. */
  readonly numbers: RegExpExecArray[];
}

/** The formula with points and commas, and any number in it that could as well be two arguments. */
export function delocalise(formula: string, arityOf: Arity): { formula: string; unclear?: string } {
  const tokens = [...formula.matchAll(TOKEN)];
  const semicolons = tokens.some(([token]) => token === ';');
  if (semicolons && tokens.some(([token]) => token === ',')) return { formula };
  const characters = formula.split('');
  const open: List[] = [{ count: 1, numbers: [] }];
  let unclear: string | undefined;

  function close({ opener, count, numbers }: List): void {
    const arity = opener ? arityOf(opener) : undefined;
    const [fewest, most] = arity ?? [1, Infinity];
    // Nobody takes the greatest of one number.
    const least = most === Infinity && opener !== '[' ? Math.max(fewest, 2) : fewest;
    const fitting = Array.from({ length: numbers.length + 1 }, (_, merged) => merged).filter(
      (merged) => count - merged >= least && count - merged <= most,
    );
    if (semicolons || !opener || (fitting.length === 1 && fitting[0] === numbers.length)) {
      for (const { 0: number, index } of numbers) characters[index + number.indexOf(',')] = '.';
    } else if (fitting.some((merged) => merged > 0)) {
      unclear ??= numbers[0][0];
    }
  }

  for (const match of tokens) {
    const [token, name, call, number] = match;
    const list = open[open.length - 1];
    if (call || token === '(' || token === '[') {
      open.push({ opener: token === '[' ? token : name, count: 1, numbers: [] });
    } else if ((token === ')' || token === ']') && open.length > 1) {
      close(open.pop()!);
    } else if (token === ';' && open.length > 1) {
      characters[match.index] = ',';
    } else if (number || token === ',') {
      list.count++;
    }
    if (number) list.numbers.push(match);
  }
  close(open[0]);
  return { formula: characters.join(''), unclear };
}
