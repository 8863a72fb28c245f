/** Turns the sheets' names into JavaScript's, each different from all the others in its scope. */

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield async of undefined NaN Infinity Array Math Number Object globalThis error`.split(
    /\s+/,
  ),
);

/** Letters of any script, and ASCII's digits. Marks are left out, as engines differ on the newest. */
const WORD = /[\p{Lu}\p{Ll}\p{Lo}_\d]+/gu;
const PLAIN = /^[a-z_$][\w$]*$/i;

/** Longer names would only make the code harder to read. */
const MOST_LETTERS = 40;

/** `maxHp` for `max hp`. */
function identifierFor(name: string): string {
  const [first = 'value', ...rest] = name.replace(/[^\0-\uffff]/gu, '').match(WORD) ?? [];
  const words = [first, ...rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1))];
  const joined = words.join('').slice(0, MOST_LETTERS);
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(joined)
    ? joined
    : `value${joined.replace(/\W/g, '')}`;
}

/** Whether a key can follow a dot, or stand bare in an object literal. */
export const isPlainName = (key: string): boolean => PLAIN.test(key) && key !== '__proto__';

export class Names {
  private readonly taken = new Set<string>();
  /** Those of the scopes inside this one, which a later name here must not be hidden by. */
  private readonly inner = new Set<string>();
  /** For each stem, the highest number that it has had, so that a search need not start over. */
  private readonly counts = new Map<string, number>();
  /** What `take` has done, for `inBlock` to undo. */
  private readonly log: (readonly [name: string, stem: string, count: number])[] = [];

  constructor(private readonly outer?: Names) {}

  private isFree(name: string): boolean {
    const isHidden = this.inner.has(name) || this.outer?.taken.has(name);
    return !RESERVED.has(name) && !this.taken.has(name) && !isHidden;
  }

  /** A new name, as near to the one wanted as is free. */
  take(wanted: string): string {
    const stem = identifierFor(wanted);
    let count = this.counts.get(stem) ?? 1;
    const before = count;
    let name = stem;
    while (!this.isFree(name)) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${++count}`;
    this.counts.set(stem, count);
    this.taken.add(name);
    this.log.push([name, stem, before]);
    this.outer?.inner.add(name);
    return name;
  }

  /** Writes a block. The names that it takes are free again after it. */
  inBlock<Result>(write: () => Result): Result {
    const start = this.log.length;
    const result = write();
    for (const [name, stem, count] of this.log.splice(start).reverse()) {
      this.taken.delete(name);
      this.counts.set(stem, count);
    }
    return result;
  }
}
