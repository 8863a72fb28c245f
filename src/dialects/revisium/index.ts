export { evaluate, evaluateWithContext } from './evaluate';
export { buildDependencyGraph, detectCircularDependencies, getTopologicalOrder } from './graph';
export { inferFormulaType } from './infer';
export { parseExpression, parseFormula, validateFormulaSyntax, validateSyntax } from './parse';
export { replaceDependencies, serializeAst } from './tree';
export type * from './types';
