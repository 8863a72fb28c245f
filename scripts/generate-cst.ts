import './group-by';
import { generateCstDts } from 'chevrotain';
import { FormulaParser } from '../grammar/parser';

/** The text of grammar/cst.ts. */
export function cstTypes(): string {
  const types = generateCstDts(new FormulaParser().getGAstProductions(), {
    includeVisitorInterface: false,
  });
  return `// Generated from parser.ts by \`npm run generate\`. Do not edit.\n${types.replace('ICstVisitor, ', '').trim()}\n`;
}
