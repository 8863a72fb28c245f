/**
 * Bundles only the parts of Chevrotain that Formulith's grammar reaches. Whole, Chevrotain and its
 * lodash are 40 kB gzipped, most of it validation, error recovery and line tracking that the grammar
 * turns off, in methods that no bundler can drop by itself.
 *
 * Chevrotain's version is pinned. The build fails if a rule here no longer matches anything, and
 * `npm run test:dist` runs the test suite against the result.
 */
import { fileURLToPath } from 'node:url';

const LODASH = fileURLToPath(new URL('lodash-subset.js', import.meta.url));

/** Conditions whose outcome follows from the options in grammar/. */
const DECIDED = {
  'this.config.skipValidations === false': false,
  'isEmpty(resolverErrors) && this.skipValidations === false': false,
  'this.traceInitPerf === true': false,
  'this.recoveryEnabled': false,
  reSyncEnabled: false,
  'this.recoveryEnabled && eFromConsumption.name === "MismatchedTokenException" && !this.isBackTracking()': false,
  'trackLines === true && currConfig.canLineTerminator === true': false,
  'longerAlt !== undefined': false,
  '/full/i.test(this.nodeLocationTracking)': false,
  '/onlyOffset/i.test(this.nodeLocationTracking)': false,
  '/full/i.test(this.config.positionTracking)': false,
  '/onlyStart/i.test(this.config.positionTracking)': false,
  'this.outputCst === true': true,
  '!this.outputCst': false,
  'isArray(tokenVocabulary)': true,
  'isArray(lexerDefinition)': true,
  'isArray(currTokType.START_CHARS_HINT)': true,
  'has(tokType, "LINE_BREAKS")': true,
  'isRegExp(currPattern)': false,
  'areAllOneTokenLookahead && !dynamicTokensEnabled': true,
  hasPredicates: false,
  'predicate !== undefined': false,
  'this.config.lineTerminatorsPattern === DEFAULT_LEXER_CONFIG.lineTerminatorsPattern': false,
  'traceInitVal === true': false,
  'typeof traceInitVal === "number"': false,
  'has(config, "traceInitPerf")': false,
  'currPattern.length === 1': true,
  '!isEmpty(this.lexerDefinitionErrors)': false,
  '!isEmpty(this.lexerDefinitionErrors) && !this.config.deferDefinitionErrorsHandling': false,
  '!Parser.DEFER_DEFINITION_ERRORS_HANDLING && !isEmpty(this.definitionErrors)': false,
  'includes(this.definedRulesNames, name)': false,
  '!ref': false,
  'originalError.KNOWN_RECORDER_ERROR !== true': false,
  '!ruleToCall || has(ruleToCall, "ruleName") === false': false,
  '!hasShortKeyProperty(tokType)': false,
  'idx < 0 || idx > MAX_METHOD_IDX': false,
};

/** Methods that are never called. */
const DROPPED = [
  /^(CONSUME|SUBRULE|OR|MANY)[4-9]$/,
  /^(OPTION|AT_LEAST_ONE|AT_LEAST_ONE_SEP)\d?$/,
  /^MANY_SEP\d$/,
  /^(ACTION|BACKTRACK|OVERRIDE_RULE|SKIP_TOKEN|consume|subrule|option|or|many|atLeastOne)$/,
  /^(option|atLeastOne|atLeastOneSepFirst)Internal(Logic|Record)?$/,
  /^repetitionSepSecondInternal$/,
  /^raiseEarlyExitException$/,
  /^(save|reload)RecogState$/,
  /^importLexerState$/,
  /^getSerializedGastProductions$/,
  /^getBaseCstVisitor/,
  /^computeContentAssist$/,
  /^getNextPossibleTokenTypes$/,
  /^setInitialNodeLocation./,
  /^cstPostRule./,
  /^create(Full|StartOnly)Token$/,
  /^updateTokenEndLineColumnLocation$/,
  /^validate/,
  /^(getTokenToInsert|canTokenTypeBe|tryIn|shouldIn|getFollow|canPerformIn|canRecoverWith|isInCurrentRule|findReSync|getCurrFollow)/,
  /^(buildFullFollow|flattenFollow|addToResync|reSyncTo|getCurrentGrammarPath|getPreviousExplicit|getLastExplicit)/,
  /^(handleModes|match|matchLength|walkAtLeastOne|walkAtLeastOneSep|visitOption|visitRepetitionMandatory|visitRepetitionMandatoryWithSeparator)$/,
];

/** Exact text, and what takes its place. */
const REWRITTEN = [
  // An object without a prototype is a hash table in V8, and every CST node has one. Our labels shadow nothing.
  ['children: Object.create(null)', 'children: {}'],
  [/this\.attemptInRepetitionRecovery\([^;]*;/g, ''],
  [
    /(?<=export const default\w+Provider = )\{[^]*?\n\};/g,
    '{ buildUnexpectedCharactersMessage() {} };',
  ],
  [/(?<=export var (?:Lexer|Parser)DefinitionErrorType;)[^]*?\{\}\)\);/g, ''],
  [/(?<=TRACE_INIT\(|tracer\()(?:"[^"]*"|`[^`]*`)/g, '0'],
  [/\w+ instanceof RepetitionMandatory\w*(?:\s*\|\|\s*prod === "\w+")?/g, 'false'],
  [/case (?:RepetitionMandatory\w*|Option):\s*return [^;]*;/g, ''],
  [/(?<=const pop_mode = )[^]*?\n {8}\};/g, 'undefined;'],
  [/(?<=Lexer\.SKIPPED =)[^;]*;/g, ' "skipped";'],
  [/"This \w+ indicates the Parser[^"]*"(?: \+\s*"[^"]*")?/g, '""'],
  [
    /this\[`(?:OPTION|AT_LEAST_ONE|[a-z])[^]*?\};|delete that\[`(?:OPTION|AT_LEAST_ONE|[a-z]).*/g,
    '',
  ],
  [/forEach\((?:option|repetitionMandatory\w*), \(currProd\)[^]*?\}\);/g, ''],
];

const isComplaint = ({ type, argument }) =>
  type === 'ThrowStatement' &&
  (argument.callee?.name === 'Error' || argument.type === 'BinaryExpression');

export function slimChevrotain() {
  const unused = new Set([...Object.keys(DECIDED), ...DROPPED, ...REWRITTEN]);
  const applies = (rule) => (unused.delete(rule), true);

  function editsFor(node, code, edits) {
    const text = (part) =>
      code
        .slice(part.start, part.end)
        .replace(/\/\/.*/g, '')
        .replace(/\s+/g, ' ');
    if (
      node.type === 'MethodDefinition' &&
      DROPPED.some((name) => name.test(node.key.name) && applies(name))
    )
      return edits.push([node, '']);
    // These report mistakes in a grammar, which the tests find with the whole library.
    if (
      node.type === 'IfStatement' &&
      !node.alternate &&
      node.consequent.body?.length === 1 &&
      isComplaint(node.consequent.body[0])
    )
      return edits.push([node, '{}']);
    if (isComplaint(node))
      return edits.push([node, 'throw Error("Unsupported use of Chevrotain");']);
    const decided =
      node.type === 'IfStatement' &&
      Object.hasOwn(DECIDED, text(node.test)) &&
      applies(text(node.test));
    if (decided) edits.push([node.test, String(DECIDED[text(node.test)])]);
    for (const child of Object.values(node).flat())
      if (child?.type && !(decided && child === node.test)) editsFor(child, code, edits);
  }

  return {
    name: 'slim-chevrotain',
    resolveId: (id) =>
      id === 'lodash-es' ? { id: LODASH, syntheticNamedExports: 'absent' } : null,
    transform(code, id) {
      if (!/node_modules[\\/]@?chevrotain[\\/]/.test(id)) return null;
      for (const rule of REWRITTEN) {
        const next = code.replace(...rule);
        if (next !== code && applies(rule)) code = next;
      }
      const edits = [];
      editsFor(this.parse(code), code, edits);
      for (const [{ start, end }, text] of edits.sort(([a], [b]) => b.start - a.start))
        code = code.slice(0, start) + text + code.slice(end);
      return { code, map: null, moduleSideEffects: false };
    },
    buildEnd(error) {
      if (!error && unused.size > 0)
        this.error(`These rules match nothing in Chevrotain: ${[...unused].join('; ')}`);
    },
  };
}
