/**
 * Rewrites a pattern in Java's syntax for RE2 or for the host. Flags, escapes and classes differ
 * among all three, so every character and class is written out as plain ranges of code points.
 */
import {
  type CodePoints,
  complement,
  EVERYTHING,
  intersection,
  propertySet,
  ranges,
  union,
  withBothCases,
} from './code-points';
import { blockNamed } from './unicode-blocks';

const CLASSES: Readonly<Record<string, string>> = {
  d: '09',
  w: 'azAZ09__',
  s: '\t\r  ',
  v: '\n\r\x85\x85\u2028\u2029',
  h: '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
};
const POSIX = new Map(
  Object.entries({
    Lower: 'az',
    Upper: 'AZ',
    ASCII: '\0\x7f',
    Alpha: 'azAZ',
    Digit: '09',
    Alnum: 'azAZ09',
    Punct: '!/:@[`{~',
    Graph: '!~',
    Print: ' ~',
    Blank: '\t\t  ',
    Cntrl: '\0\x1f\x7f\x7f',
    XDigit: '09afAF',
    Space: '\t\r  ',
  }),
);
const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LINE_ENDS = '\n\n\r\r\x85\x85\u2028\u2029';
const SURROGATE_PAIR = /\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y;
const MOST_DEPTH = 200;

/** The pattern is malformed. */
class PatternError extends Error {}

/** The pattern needs a backtracking engine. The message says for what. */
export class NeedsBacktracking extends Error {}

const single = (code: number): CodePoints => [[code, code]];

class Translator {
  private at = 0;
  private flags = '';
  private groups = 0;
  private atomics = 0;
  private depth = 0;

  constructor(
    private readonly pattern: string,
    private readonly host: boolean,
  ) {}

  whole(): string {
    const text = this.alternatives();
    if (this.at < this.pattern.length) throw new PatternError('a ")" has no "("');
    return text;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.pattern);
    if (match) this.at = token.lastIndex;
    return match;
  }

  private skipComments(): void {
    if (this.flags.includes('x')) this.take(/(?:\s|#.*)*/y);
  }

  private backtracking(feature: string, text: string): string {
    if (!this.host) throw new NeedsBacktracking(feature);
    return text;
  }

  /** What a look-ahead captures is never given back, which is all that an atomic group means. */
  private atomic(text: string): string {
    this.atomics++;
    const name = `a${this.atomics}`;
    return this.backtracking(
      'an atomic group or a possessive quantifier',
      `(?:(?=(?<${name}>${text}))\\k<${name}>)`,
    );
  }

  private write(set: CodePoints): string {
    const point = (code: number): string => `\\${this.host ? 'u' : 'x'}{${code.toString(16)}}`;
    const list = (some: CodePoints): string =>
      some
        .map(([first, last]) => (first === last ? point(first) : `${point(first)}-${point(last)}`))
        .join('');
    return set.length > 0 ? `[${list(set)}]` : `[^${list(EVERYTHING)}]`;
  }

  private cased(set: CodePoints): CodePoints {
    return this.flags.includes('i') ? withBothCases(set, /u/i.test(this.flags)) : set;
  }

  private alternatives(): string {
    let text = '';
    this.skipComments();
    while (this.at < this.pattern.length && this.pattern[this.at] !== ')') {
      text += this.take(/\|/y) ? '|' : this.repeated(this.atom());
      this.skipComments();
    }
    return text;
  }

  private repeated(atom: string): string {
    this.skipComments();
    const [, count, manner] = this.take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (!count) return atom;
    if (!atom) throw new PatternError(`"${count}" has nothing to repeat`);
    return manner === '+' ? this.atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${manner}`;
  }

  private atom(): string {
    const multiline = this.flags.includes('m');
    if (this.take(/\(/y)) return this.nested(() => this.group());
    if (this.take(/\[/y)) return this.write(this.bracket());
    if (this.take(/\./y)) {
      return this.write(this.flags.includes('s') ? EVERYTHING : complement(ranges(LINE_ENDS)));
    }
    if (this.take(/\^/y)) {
      if (!multiline) return '^';
      return this.host ? '(?<=^|\\n)' : '(?m:^)';
    }
    if (this.take(/\$/y)) {
      if (this.host) return multiline ? '(?=\\n|$)' : '(?=\\n?$)';
      return multiline ? '(?m:$)' : '$';
    }
    if (this.take(/[*+?{]/y)) {
      throw new PatternError(`"${this.pattern[this.at - 1]}" has nothing to repeat`);
    }
    const anchor = this.take(/\\([bBAGzZR])/y)?.[1];
    if (anchor === 'R') return `(?:\\r\\n|${this.write(ranges(CLASSES.v))})`;
    if (anchor === 'b' || anchor === 'B') return `\\${anchor}`;
    if (anchor === 'z' || anchor === 'Z') return '$';
    if (anchor) return '^';
    const [, number, name] =
      this.take(this.groups > 9 ? /\\(?:([1-9]\d?)|k<(\w+)>)/y : /\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (number || name) {
      return this.backtracking('a back-reference', `\\k<${number ? `g${number}` : `n${name}`}>`);
    }
    return this.write(this.cased(this.member()));
  }

  private nested<Result>(read: () => Result): Result {
    this.depth++;
    if (this.depth > MOST_DEPTH) throw new PatternError(`it nests more than ${MOST_DEPTH} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private group(): string {
    const outer = this.flags;
    const [, on, off = '', end] = this.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y) ?? [];
    if (end) this.flags = [...(outer + on)].filter((flag) => !off.includes(flag)).join('');
    if (end === ')') return '';
    const opening = end ? null : this.take(/\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>)/y);
    const [, kind, name] = opening ?? [];
    const captures = !end && !kind;
    if (captures) this.groups++;
    const number = this.groups;
    const inner = this.alternatives();
    this.flags = outer;
    if (!this.take(/\)/y)) throw new PatternError('a "(" is not closed');
    if (kind === '>') return this.atomic(inner);
    if (kind) return this.backtracking('look-around', `(?${kind}${inner})`);
    if (!captures || !this.host) return `(?:${inner})`;
    // Groups go by name on the host, because atomic ones would shift their numbers.
    const named = name ? `(?<n${name}>${inner})` : inner;
    return `(?<g${number}>${named})`;
  }

  private bracket(): CodePoints {
    const negated = this.take(/\^/y);
    let result = EVERYTHING;
    let parts: CodePoints[] = [];
    this.skipComments();
    // A `]` that comes first is a member, and closes nothing.
    do {
      if (this.at >= this.pattern.length) throw new PatternError('a "[" is not closed');
      if (this.take(/&&/y)) {
        result = intersection(result, union(...parts));
        parts = [];
      } else if (this.take(/\[/y)) {
        parts.push(this.nested(() => this.bracket()));
      } else {
        parts.push(this.cased(this.range()));
      }
      this.skipComments();
    } while (!this.take(/\]/y));
    result = intersection(result, union(...parts));
    return negated ? complement(result) : result;
  }

  private range(): CodePoints {
    const from = this.member();
    if (from.length !== 1 || from[0][0] !== from[0][1] || !this.take(/-(?![[\]]|$)/y)) return from;
    const [[last, end]] = this.member();
    if (last !== end || last < from[0][0]) throw new PatternError('a range runs backwards');
    return [[from[0][0], last]];
  }

  /** One character, or one escape that stands for a set. */
  private member(): CodePoints {
    const [, high, low] = this.take(SURROGATE_PAIR) ?? [];
    if (high) {
      const char = String.fromCharCode(parseInt(high, 16), parseInt(low, 16));
      return single(char.codePointAt(0)!);
    }
    const [, braced, hex, unit, octal, control] =
      this.take(
        /\\(?:x\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|0([0-3]?[0-7]{1,2})|c([^]))/y,
      ) ?? [];
    if (braced ?? hex ?? unit) return single(parseInt(braced ?? hex ?? unit, 16));
    if (octal ?? control) return single(octal ? parseInt(octal, 8) : control.charCodeAt(0) ^ 64);
    const [, sign, long, short] = this.take(/\\([pP])(?:\{([\w= -]+)\}|([A-Z]))/y) ?? [];
    if (sign) {
      const set = this.property(long ?? short);
      return sign === 'p' ? set : complement(set);
    }
    const [, escaped, plain] = this.take(/\\([^])|([^\\])/uy) ?? [];
    if (plain) return single(plain.codePointAt(0)!);
    if (escaped && !/[a-z\d]/i.test(escaped)) return single(escaped.codePointAt(0)!);
    if (escaped in CONTROLS) return single(CONTROLS[escaped]);
    const known = escaped && CLASSES[escaped.toLowerCase()];
    if (!known) throw new PatternError(`"\\${escaped ?? ''}" is not an escape`);
    return escaped in CLASSES ? ranges(known) : complement(ranges(known));
  }

  private property(name: string): CodePoints {
    const [, blockName] = /^(?:In|blk=|block=)(.+)/.exec(name) ?? [];
    const block = blockName && blockNamed(blockName);
    if (block) return block;
    const bare = name.replace(/^(?:Is|In|java)(?=[A-Z])/, '').replace(/Case$/, 'case');
    const set = POSIX.has(name)
      ? ranges(POSIX.get(name)!)
      : (propertySet(bare) ??
        propertySet(`Script=${bare}`) ??
        propertySet(bare === 'Digit' ? 'Nd' : name));
    if (!set) throw new PatternError(`"\\p{${name}}" is not a known class`);
    return set;
  }
}

export function translatePattern(pattern: string, target: 'linear' | 'host'): string {
  const unquoted = pattern.replace(
    /\\Q([^]*?)(?:\\E|$)|\\[^]/g,
    (escape, quoted?: string) => quoted?.replace(/[^\p{L}\d]/gu, '\\$&') ?? escape,
  );
  return new Translator(unquoted, target === 'host').whole();
}
