import { salesforceVocabulary } from '../../../grammar/salesforce';
import type { Node } from '../../syntax/ast';
import type { Notation } from '../../syntax/syntax';

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

export const salesforceNotation: Notation = {
  vocabulary: salesforceVocabulary,
  caseBlind: true,
  percent: false,
  rootPaths: false,
  aliases: new Map([['==', '=']]),
  normalise: (source) => source,
  // An unknown escape is kept as typed, which is how people write `\d` for REGEX.
  unescape: (body) => body.replace(/\\(.)/g, (escape, char: string) => ESCAPES[char] ?? escape),
  reference(name, { start }) {
    const [first, ...rest] = name.split('.');
    let node: Node = {
      type: 'Identifier',
      name: first,
      span: { start, end: start + first.length },
    };
    for (const property of rest) {
      node = {
        type: 'MemberExpression',
        object: node,
        property,
        span: { start, end: node.span.end + 1 + property.length },
      };
    }
    return node;
  },
};
