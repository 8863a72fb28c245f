/**
 * Completion reads the tokens before the cursor and never parses, so unfinished text is no
 * obstacle.
 */
import type { IToken } from 'chevrotain';
import * as T from '../../grammar/tokens';
import { isName } from '../analysis/paths';
import type { Settings } from '../bind/dialect';
import { CONTEXT_TOKENS } from '../library/context-tokens';
import type { Step } from '../library/fields';
import { usageOf } from '../library/signature';
import type { Span } from '../syntax/ast';
import { quote } from '../syntax/quote';
import { endOf, endsOperand, tokenize } from '../syntax/tokenize';

/** Something that can be written at the cursor. */
export interface Completion {
  readonly label: string;
  readonly kind: 'field' | 'function' | 'constant' | 'token';
  /** A field's type, or a function's signature. */
  readonly detail: string;
  readonly description?: string;
  /** The text to put in place of `span`: the label, or `["odd name"]`. */
  readonly insert: string;
  readonly span: Span;
}

type Offer = Omit<Completion, 'insert' | 'span'>;

/** The index of the `[` that matches the `]` at `close`, or 0 if none does. */
function openerOf(tokens: readonly IToken[], close: number): number {
  let index = close;
  let depth = 1;
  while (depth > 0 && index > 0) {
    index--;
    const role = tokens[index].tokenType;
    if (role === T.CloseBracket) depth++;
    else if (role === T.OpenBracket) depth--;
  }
  return index;
}

/** The step that one token in brackets takes, unless it is a computed index. */
function stepIn({ tokenType, image }: IToken, { language }: Settings): Step | undefined {
  if (tokenType === T.Star) return null;
  if (tokenType === T.Text) return [language.syntax.notation.unescape(image.slice(1, -1))];
  return undefined;
}

/** The path that ends with the token at `last`, read backwards. */
function pathBefore(
  tokens: readonly IToken[],
  last: number,
  settings: Settings,
): (Step | undefined)[] | undefined {
  const steps: (Step | undefined)[] = [];
  for (let index = last; index >= 0; index--) {
    const { tokenType, image } = tokens[index];
    if (tokenType === T.Name) {
      steps.push(...image.split('.').reverse());
      index--;
      if (tokens[index]?.tokenType !== T.Dot) return steps.reverse();
      continue;
    }
    if (tokenType !== T.CloseBracket) return undefined;
    const close = index;
    index = openerOf(tokens, close);
    const holdsOneToken = close - index === 2;
    steps.push(holdsOneToken ? stepIn(tokens[index + 1], settings) : undefined);
    if (!endsOperand(tokens[index - 1]?.tokenType)) return steps.reverse();
  }
  return undefined;
}

function functionsUnder(prefix: string, { language }: Settings): Offer[] {
  const offers: Offer[] = [];
  for (const [key, operation] of language.functions) {
    const { name: label, description } = operation;
    if (key === (prefix + label).toLowerCase()) {
      offers.push({ label, kind: 'function', detail: usageOf(operation), description });
    }
  }
  return offers;
}

function offersAt(steps: readonly (Step | undefined)[], settings: Settings): Offer[] {
  const { dialect, schema, constants = {} } = settings;
  const fields = (schema ? dialect.fields(schema, steps) : []).map(([label, detail]): Offer => ({
    label,
    kind: 'field',
    detail,
  }));
  const [first] = steps;
  if (steps.length === 1 && first) {
    const prefix = first === 'Math' ? '' : `${first}:`;
    return [...fields, ...functionsUnder(prefix, settings)];
  }
  if (steps.length > 0) return fields;
  const fixed = Object.entries(constants).map(([label, value]): Offer => ({
    label,
    kind: 'constant',
    detail: typeof value,
  }));
  return [...fields, ...fixed, ...functionsUnder('', settings)];
}

/** What may stand between the `#` or `@` of a context token and its name. */
function levelsFor(typed: string): string[] {
  const level = /^.((?:parent\.)+|root\.)/.exec(typed)?.[1];
  if (level) return [level];
  return typed.length > 1 ? ['', 'parent.', 'root.'] : [''];
}

function contextTokens(typed: string): Offer[] {
  return levelsFor(typed).flatMap((lead) =>
    Object.entries(CONTEXT_TOKENS).map(([token, detail]): Offer => ({
      label: token[0] + lead + token.slice(1),
      kind: 'token',
      detail,
    })),
  );
}

/** Stands for the letter about to be typed, so that the last token is the name under the cursor. */
const NEXT_LETTER = 'x';

export function completeAt(
  source: string,
  position: number | undefined,
  settings: Settings,
): Completion[] {
  if (typeof source !== 'string' || source.length > settings.limits.length) return [];
  const { syntax } = settings.language;
  const end = Math.max(0, Math.min(position ?? source.length, source.length));
  const text = syntax.notation.normalise(source.slice(0, end)) + NEXT_LETTER;
  const tokens = tokenize(text, syntax, Infinity, []);
  const word = tokens.at(-1);
  if (!word || endOf(word) <= end) return [];
  if (word.tokenType !== T.Name && word.tokenType !== T.Context) return [];
  const before = tokens.at(-2);
  if (endsOperand(before?.tokenType)) return [];

  const written = word.image.slice(0, -1);
  const parts = word.tokenType === T.Name ? written.split('.') : [written];
  const typed = parts.pop()!;
  const afterDot = before?.tokenType === T.Dot;
  const steps = afterDot ? pathBefore(tokens, tokens.length - 3, settings) : parts;

  let offers: Offer[] = [];
  if (word.tokenType === T.Context) offers = contextTokens(typed);
  else if (steps) offers = offersAt(steps, settings);

  if (before?.tokenType === T.Anchor) {
    offers = offers.filter(({ kind }) => kind === 'field');
  } else if (syntax.notation.rootPaths && typed === '' && steps?.length === 0) {
    offers = [...offers, ...contextTokens('')];
  }

  const start = end - typed.length;
  return offers
    .filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()))
    .map((offer) => {
      const odd = syntax.notation.rootPaths && offer.kind !== 'token' && !isName(offer.label);
      return {
        ...offer,
        insert: odd ? `[${quote(offer.label)}]` : offer.label,
        span: { start: odd && afterDot ? before.startOffset : start, end },
      };
    });
}
