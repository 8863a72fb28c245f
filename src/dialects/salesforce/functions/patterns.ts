import { RE2JS } from 're2js';
import type { Callee, Operation } from '../../../library/operation';
import { Fault, messageOf } from '../../../syntax/fault';
import { NeedsBacktracking, translatePattern } from './java-pattern';
import { invalid, textArg, type Value } from './values';

interface Matcher {
  readonly matches: (text: string) => boolean;
  /** What the pattern needs the host's backtracking engine for, if anything. */
  readonly backtracksFor?: string;
}

/** Patterns may come from records, so the store is bounded in number and in length. */
const MOST_KEPT = 200;
const LONGEST_PATTERN = 10_000;
const matchers = new Map<string, Matcher>();

function compileMatcher(pattern: string): Matcher {
  try {
    const linear = RE2JS.compile(translatePattern(pattern, 'linear'));
    return { matches: (text) => linear.testExact(text) };
  } catch (thrown) {
    if (!(thrown instanceof NeedsBacktracking)) throw thrown;
    const host = new RegExp(
      `^(?:${translatePattern(pattern, 'host')})$`,
      pattern.startsWith('(?i)') ? 'iu' : 'u',
    );
    return { matches: (text) => host.test(text), backtracksFor: thrown.message };
  }
}

function matcherFor(call: Callee, pattern: string): Matcher {
  let matcher = matchers.get(pattern);
  if (matcher) return matcher;
  if (pattern.length > LONGEST_PATTERN) {
    throw invalid(call, `takes a pattern of at most ${LONGEST_PATTERN} characters.`);
  }
  try {
    matcher = compileMatcher(pattern);
  } catch (thrown) {
    const reason = messageOf(thrown).replace(/^.*regexp: |^Invalid.*: |: `.*$/g, '');
    throw invalid(
      call,
      `cannot use the pattern "${pattern.slice(0, 60)}": ${reason}. Use Java's syntax, with repeat counts that multiply to at most 1000.`,
    );
  }
  if (matchers.size >= MOST_KEPT) matchers.clear();
  matchers.set(pattern, matcher);
  return matcher;
}

function regex(linearOnly: boolean): Operation {
  return {
    name: 'REGEX',
    description: "Whether the whole text matches a pattern in Java's syntax.",
    example: 'REGEX("94105", "\\\\d{5}") // true',
    params: { text: 'string', pattern: 'string' },
    returns: 'boolean',
    body(text: Value, pattern: Value) {
      const { matches, backtracksFor } = matcherFor(this, textArg(this, pattern));
      if (linearOnly && backtracksFor) {
        throw new Fault(
          'REGEX_FORBIDDEN',
          `REGEX() was given a pattern with ${backtracksFor}, which the option regex: "linear" forbids. Write it without.`,
        );
      }
      return matches(textArg(this, text));
    },
  };
}

/** The pattern for a sign in the second argument of LIKE, or for one that was escaped there. */
function fromWildcard(char: string, escaped?: string): string {
  if (escaped) return `\\${escaped}`;
  if (char === '%') return '.*';
  return char === '_' ? '.' : `\\${char}`;
}

const LINEAR_REGEX = regex(true);

export const patternFunctions: readonly Operation[] = [
  {
    ...regex(false),
    select: (_, choices) => (choices.regex === 'linear' ? LINEAR_REGEX : undefined),
  },
  {
    name: 'LIKE',
    description:
      'Whether the whole text matches: `%` is any text, `_` one character, and `\\` escapes.',
    example: 'LIKE("Acme", "A_m%") // true',
    params: { text: 'string', pattern: 'string' },
    returns: 'boolean',
    body(text: Value, wildcards: Value) {
      if (text == null || wildcards == null) return null;
      const pattern = textArg(this, wildcards).replace(/\\([%_\\])|[^\p{L}\d]/gu, fromWildcard);
      return matcherFor(this, `(?s)${pattern}`).matches(textArg(this, text));
    },
  },
];
