import type { Callee, Operation } from '../../../library/operation';
import { checkLength } from '../../../library/values';
import { isNumberText, isNumeric, parseNumber } from './decimal';
import { format, invalid, isText, textArg, textResult, type Value, wholeArg } from './values';

/** A function from one text to another, which is blank for a blank. */
export function transform(
  name: string,
  description: string,
  example: string,
  change: (text: string) => string,
): Operation {
  return {
    name,
    description,
    example,
    params: { text: 'string' },
    returns: 'string',
    body(text: Value) {
      return textResult(this, change(textArg(this, text)));
    },
  };
}

function changeCase(
  name: string,
  example: string,
  plain: (text: string) => string,
  local: (text: string, language: string) => string,
): Operation {
  return {
    name,
    description: `In ${name.toLowerCase()} case, by the rules of a locale if one is given.`,
    example,
    params: { text: 'string', 'locale?': 'string' },
    returns: 'string',
    body(value: Value, locale: Value) {
      const text = textArg(this, value);
      const language =
        locale == null ? undefined : /^[a-z]{2,3}(?![a-z])/i.exec(textArg(this, locale))?.[0];
      return textResult(this, language ? local(text, language) : plain(text));
    },
  };
}

function pad(name: 'LPAD' | 'RPAD', example: string): Operation {
  return {
    name,
    description: `Pads on the ${name === 'LPAD' ? 'left' : 'right'} to a length, or cuts to it.`,
    example,
    params: { text: 'string', length: 'number', 'padding?': 'string' },
    returns: 'string',
    body(value: Value, count: Value, padding: Value) {
      const text = textArg(this, value);
      const length = wholeArg(this, count) ?? 0;
      if (!text || length <= 0) return null;
      checkLength(length, this.textLength);
      const kept = text.slice(0, length);
      const filler = textArg(this, padding) || ' ';
      return name === 'LPAD' ? kept.padStart(length, filler) : kept.padEnd(length, filler);
    },
  };
}

function search(
  name: string,
  description: string,
  example: string,
  method: 'startsWith' | 'includes',
): Operation {
  return {
    name,
    description,
    example,
    params: { text: 'string', part: 'string' },
    returns: 'boolean',
    body(text: Value, part: Value) {
      if (part == null) return true;
      if (text == null) return null;
      return textArg(this, text)[method](textArg(this, part));
    },
  };
}

function substitute(call: Callee, text: string, old: string, replacement: string): string | null {
  let result = '';
  let from = 0;
  for (let at = text.indexOf(old); at >= 0; at = text.indexOf(old, from)) {
    result += text.slice(from, at) + replacement;
    checkLength(result.length, call.textLength);
    from = at + old.length;
  }
  return textResult(call, result + text.slice(from));
}

/** Trims spaces alone, by hand because a pattern for the end would rescan every run of them. */
function trimSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (text[start] === ' ') start++;
  while (end > start && text[end - 1] === ' ') end--;
  return text.slice(start, end);
}

/** Each letter changes by itself, so the text keeps its length. */
function initialCapitals(text: string): string {
  return text.replace(/[\p{L}\p{N}\p{M}]+/gu, (word) =>
    Array.from(word, (letter, index) => {
      const changed = index === 0 ? letter.toUpperCase() : letter.toLowerCase();
      return changed.length === letter.length ? changed : letter;
    }).join(''),
  );
}

/** Adds three characters that record which of the 15 are capitals. */
function caseSafeId(id: string): string {
  if (id.length !== 15) return id;
  const bits = (from: number): number =>
    [...id.slice(from, from + 5)].reduce(
      (sum, char, index) => sum + (/[A-Z]/.test(char) ? 2 ** index : 0),
      0,
    );
  return id + [0, 5, 10].map((from) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ012345'[bits(from)]).join('');
}

const choicesIn = (text: string): string[] =>
  text
    .split(';')
    .map((choice) => choice.trim())
    .filter(Boolean);

export const textFunctions: readonly Operation[] = [
  {
    name: 'TEXT',
    description: 'A value as text.',
    example: 'TEXT(1.50) // "1.5"',
    params: { value: 'unknown' },
    returns: 'string',
    body: (value: Value) => format(value) || null,
  },
  {
    name: 'VALUE',
    description: 'The number that a text spells.',
    example: 'VALUE("1.5e2") // 150',
    params: { text: 'string' },
    returns: 'number',
    body(value: Value) {
      if (value == null || isNumeric(value)) return value ?? null;
      const text = textArg(this, value).trim();
      if (!isNumberText(text)) {
        throw invalid(
          this,
          `cannot read "${text.slice(0, 40)}" as a number. Test it with ISNUMBER() first.`,
        );
      }
      return parseNumber(text);
    },
  },
  {
    name: 'ISNUMBER',
    description: 'Whether VALUE can read a text.',
    example: 'ISNUMBER("1.") // true',
    params: { text: ['string', 'number'] },
    returns: 'boolean',
    body: (value: Value) =>
      isNumeric(value) || (isText(value) && isNumberText(format(value).trim())),
  },
  {
    name: 'LEN',
    description: 'The number of characters.',
    example: 'LEN("Acme") // 4',
    params: { text: 'string' },
    returns: 'number',
    body(text: Value) {
      return textArg(this, text).length;
    },
  },
  {
    name: 'LEFT',
    description: 'The first characters.',
    example: 'LEFT("Acme", 2) // "Ac"',
    params: { text: 'string', count: 'number' },
    returns: 'string',
    body(text: Value, count: Value) {
      return textArg(this, text).slice(0, Math.max(0, wholeArg(this, count) ?? 0)) || null;
    },
  },
  {
    name: 'RIGHT',
    description: 'The last characters.',
    example: 'RIGHT("Acme", 2) // "me"',
    params: { text: 'string', count: 'number' },
    returns: 'string',
    body(value: Value, count: Value) {
      const text = textArg(this, value);
      return text.slice(Math.max(0, text.length - (wholeArg(this, count) ?? 0))) || null;
    },
  },
  {
    name: 'MID',
    description: 'Some characters from a position, counted from 1.',
    example: 'MID("Acme", 2, 2) // "cm"',
    params: { text: 'string', start: 'number', count: 'number' },
    returns: 'string',
    body(text: Value, position: Value, count: Value) {
      const start = wholeArg(this, position);
      if (start === null) return null;
      const rest = textArg(this, text).slice(Math.max(0, start - 1));
      const length = Math.max(0, wholeArg(this, count) ?? 0);
      return rest.slice(0, length) || null;
    },
  },
  {
    name: 'SUBSTR',
    description: 'The text from a position, which counts from the end if it is negative.',
    example: 'SUBSTR("Acme", -3, 2) // "cm"',
    params: { text: 'string', start: 'number', 'count?': 'number' },
    returns: 'string',
    body(value: Value, position: Value, ...count: Value[]) {
      const text = textArg(this, value);
      const start = wholeArg(this, position);
      if (start === null || -start > text.length) return null;
      const rest = text.slice(start > 0 ? start - 1 : start);
      const length = count.length > 0 ? Math.max(0, wholeArg(this, count[0]) ?? 0) : undefined;
      return rest.slice(0, length) || null;
    },
  },
  {
    name: 'FIND',
    description: 'The position of one text in another, from 1; 0 if it is not there.',
    example: 'FIND("m", "Acme") // 3',
    params: { part: 'string', text: 'string', 'start?': 'number' },
    returns: 'number',
    body(part: Value, text: Value, start: Value) {
      if (part == null) return 0;
      return textArg(this, text).indexOf(textArg(this, part), (wholeArg(this, start) ?? 0) - 1) + 1;
    },
  },
  {
    name: 'SUBSTITUTE',
    description: 'Replaces every match of a text.',
    example: 'SUBSTITUTE("a-b-c", "-", "+") // "a+b+c"',
    params: { text: 'string', old: 'string', replacement: 'string' },
    returns: 'string',
    body(text: Value, old: Value, replacement: Value) {
      const sought = textArg(this, old);
      if (!sought) return null;
      return substitute(this, textArg(this, text), sought, textArg(this, replacement));
    },
  },
  search(
    'BEGINS',
    'Whether a text begins with another.',
    'BEGINS("Acme", "Ac") // true',
    'startsWith',
  ),
  search('CONTAINS', 'Whether a text holds another.', 'CONTAINS("Acme", "cm") // true', 'includes'),
  changeCase(
    'UPPER',
    'UPPER("i", "tr") // "İ"',
    (text) => text.toUpperCase(),
    (text, language) => text.toLocaleUpperCase(language),
  ),
  changeCase(
    'LOWER',
    'LOWER("ACME") // "acme"',
    (text) => text.toLowerCase(),
    (text, language) => text.toLocaleLowerCase(language),
  ),
  pad('LPAD', 'LPAD("7", 3, "0") // "007"'),
  pad('RPAD', 'RPAD("7", 3, "0") // "700"'),
  transform('TRIM', 'Without spaces at either end.', 'TRIM(" Acme ") // "Acme"', trimSpaces),
  transform('REVERSE', 'The characters in reverse.', 'REVERSE("Acme") // "emcA"', (text) =>
    [...text].reverse().join(''),
  ),
  transform(
    'INITCAP',
    'With a capital at the start of each word only.',
    'INITCAP("aCME corp") // "Acme Corp"',
    initialCapitals,
  ),
  transform(
    'CASESAFEID',
    'A 15-character ID in its 18-character form.',
    'CASESAFEID("001A0000006Vm9r") // "001A0000006Vm9rIAC"',
    caseSafeId,
  ),
  {
    name: 'ASCII',
    description: 'The code point of the first character.',
    example: 'ASCII("A") // 65',
    params: { text: 'string' },
    returns: 'number',
    body(text: Value) {
      return textArg(this, text).codePointAt(0) ?? null;
    },
  },
  {
    name: 'CHR',
    description: 'The character at a code point.',
    example: 'CHR(8364) // "€"',
    params: { code: 'number' },
    returns: 'string',
    body(value: Value) {
      const code = wholeArg(this, value) ?? 0;
      if (code > 0x10ffff) throw invalid(this, 'needs a code point up to 1114111.');
      return code > 0 ? String.fromCodePoint(code) : null;
    },
  },
  {
    name: 'ISPICKVAL',
    description: 'Whether a picklist has a value.',
    example: 'ISPICKVAL("Open", "Open") // true',
    params: { picklist: ['picklist', 'string'], value: 'string' },
    returns: 'boolean',
    body(picklist: Value, value: Value) {
      return textArg(this, picklist) === textArg(this, value);
    },
  },
  {
    name: 'INCLUDES',
    description: 'Whether a multi-select picklist has a value.',
    example: 'INCLUDES("Red;Blue", "Blue") // true',
    params: { picklist: ['multipicklist', 'picklist', 'string'], value: 'string' },
    returns: 'boolean',
    body(picklist: Value, value: Value) {
      return choicesIn(textArg(this, picklist)).includes(textArg(this, value));
    },
  },
  {
    name: 'PICKLISTCOUNT',
    description: 'The number of values in a multi-select picklist.',
    example: 'PICKLISTCOUNT("Red;Blue") // 2',
    params: { picklist: ['multipicklist', 'string'] },
    returns: 'number',
    body(picklist: Value) {
      return choicesIn(textArg(this, picklist)).length;
    },
  },
];
