import type { Operation, Operator } from '../src/library/operation';
import { salesforceTopics } from '../src/dialects/salesforce/functions';
import { salesforceOperators } from '../src/dialects/salesforce/functions/operators';
import { usageOf } from '../src/library/signature';
import { standardOperators, standardTopics } from '../src/dialects/standard/functions';
import { gachaPlugin, rpgPlugin } from '../src/plugins';

type Described = Pick<Operation, 'description' | 'example'>;

const cell = (text: string): string => text.replaceAll('|', '\\|');

function table(
  headings: readonly string[],
  rows: readonly (readonly [Described, ...string[]])[],
): string {
  const lines = rows.map(([{ description, example }, ...lead]) => [
    ...lead,
    description!,
    ...example!.split(' // ').map((code) => `\`${code}\``),
  ]);
  const all = [...headings, 'Meaning', 'Example', 'Result'];
  return [all, all.map(() => '---'), ...lines]
    .map((line) => `| ${line.map(cell).join(' | ')} |\n`)
    .join('');
}

function operators(list: readonly Operator[]): string {
  const sorted = [...list].sort((a, b) => a.precedence - b.precedence);
  const usage = ({ name, fixity }: Operator): string =>
    fixity === 'infix' ? `a ${name} b` : `${name}${/\w/.test(name) ? ' ' : ''}a`;
  return table(
    ['Operator', 'Precedence'],
    sorted.map((operator) => [operator, `\`${usage(operator)}\``, String(operator.precedence)]),
  );
}

function topics(byTopic: Readonly<Record<string, object>>): string {
  return Object.entries(byTopic)
    .map(([topic, records]) => {
      const sorted = (Object.values(records) as Operation[]).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      );
      return `### ${topic}\n\n${table(
        ['Function'],
        sorted.map((operation) => [operation, `\`${usageOf(operation)}\``]),
      )}`;
    })
    .join('\n');
}

const plugins = [rpgPlugin, gachaPlugin].map(
  ({ name, functions }) =>
    `### ${name}\n\n${table(
      ['Function'],
      Object.entries(functions!).map(([title, described]) => [described, `\`${title}\``]),
    )}`,
);

/** The text of docs/functions.md. */
export const referencePage =
  (): string => `<!-- Generated from the function records by \`npm run generate\`. Do not edit. -->
# Functions and operators

Function names ignore case. A higher precedence binds tighter. A parameter marked \`?\` may be left out.

- [The standard language](#the-standard-language)
- [The plugins](#the-plugins)
- [The Salesforce dialect](#the-salesforce-dialect)

## The standard language

### Operators

${operators(standardOperators)}
${topics(standardTopics)}
## The plugins

${plugins.join('\n')}
## The Salesforce dialect

### Operators

${operators(salesforceOperators)}
${topics(salesforceTopics)}`;
