/**
 * How each engine compiles a formula to a function of a scope, used as its own documentation shows.
 */
const MATH = {
  min: Math.min,
  max: Math.max,
  floor: Math.floor,
  sqrt: Math.sqrt,
  pow: Math.pow,
  abs: Math.abs,
};
const withWords = (formula) => formula.replaceAll('&&', 'and').replaceAll('||', 'or');

export const engines = {
  async formulith() {
    const { compile } = await import('formulith');
    return { compile: (formula) => compile(formula) };
  },
  async 'formulith, codegen'() {
    const { compile } = await import('formulith');
    return { compile: (formula) => compile(formula, { backend: 'codegen' }) };
  },
  async subscript() {
    // The `justin` preset is the one with `? :`.
    const { default: compile } = await import('subscript/justin');
    return { compile, scope: MATH };
  },
  async 'expr-eval-fork'() {
    const parser = new (await import('expr-eval-fork')).Parser();
    return {
      compile(formula) {
        const expression = parser.parse(withWords(formula));
        return (scope) => expression.evaluate(scope);
      },
      slowness: 10,
    };
  },
  async filtrex() {
    const { compileExpression, useDotAccessOperator } = await import('filtrex');
    const spell = (formula) =>
      withWords(formula).replace(/^(.*) \? (.*) : (.*)$/, 'if $1 then $2 else $3');
    return {
      compile: (formula) =>
        compileExpression(spell(formula), {
          customProp: useDotAccessOperator,
          extraFunctions: { pow: Math.pow },
        }),
      slowness: 10,
    };
  },
  async mathjs() {
    const { compile } = await import('mathjs');
    return { compile: (formula) => compile(withWords(formula)).evaluate, slowness: 10 };
  },
  async jexl() {
    const { default: jexl } = await import('jexl');
    jexl.addFunctions(MATH);
    return {
      compile(formula) {
        const expression = jexl.compile(formula);
        return (scope) => expression.evalSync(scope);
      },
      slowness: 20,
    };
  },
  async '@revisium/formula'() {
    const { evaluate } = await import('@revisium/formula');
    return { compile: (formula) => (scope) => evaluate(formula, scope), slowness: 200 };
  },
};
