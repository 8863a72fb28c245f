import { generateCstDts } from 'chevrotain';
import { FormulaParser } from '../grammar/parser';
import { withGroupBy } from './with-group-by.js';

/** The text of grammar/cst.ts. */
export function cstTypes(): string {
  const rules = new FormulaParser().getGAstProductions();
  const types = withGroupBy(() => generateCstDts(rules, { includeVisitorInterface: false }));
  return `// Generated from parser.ts by \`npm run generate\`. Do not edit.\n${types.replace('ICstVisitor, ', '').trim()}\n`;
}
