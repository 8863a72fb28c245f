/**
 * The grammar of every dialect; a vocabulary that lacks a token simply never reaches its branch.
 *
 * Operators form one flat list and get their precedence in lowering. That lets plugins add
 * operators, costs two rule calls for a bracket and not one for each level of precedence, and keeps
 * a long sum or a long `? :` ladder off the call stack.
 */
import { CstParser, type CstNode, type IOrAlt, type ParserMethod } from 'chevrotain';
import { keepFast } from './keep-fast';
import * as T from './tokens';

type Rule = ParserMethod<[], CstNode>;

const OPERATOR = { LABEL: 'operator' };
const LEAF = { LABEL: 'leaf' };
const OPEN = { LABEL: 'open' };
const CLOSE = { LABEL: 'close' };

// Messages are written from the offending token, so Chevrotain need not spend time on its own.
const silence = (): string => '';

export class FormulaParser extends CstParser {
  readonly expression: Rule;

  /** A test validates the grammar, so that no user has to wait for that. */
  constructor({ skipValidations = true } = {}) {
    super(T.parserTokens, {
      maxLookahead: 1,
      skipValidations,
      errorMessageProvider: {
        buildMismatchTokenMessage: silence,
        buildNotAllInputParsedMessage: silence,
        buildNoViableAltMessage: silence,
        buildEarlyExitMessage: silence,
      },
    });

    // Alternatives and loop bodies are made once here, not on each visit to their rule.
    const joiners: IOrAlt<unknown>[] = [T.Infix, T.Arrow, T.DiceOf].map((joiner) => ({
      ALT: () => this.CONSUME(joiner, OPERATOR),
    }));
    const continuations: IOrAlt<unknown>[] = [
      {
        ALT: () => {
          this.OR2(joiners);
          this.SUBRULE2(operand);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Question, OPERATOR);
          this.SUBRULE(this.expression);
          this.CONSUME(T.Colon);
          this.SUBRULE3(operand);
        },
      },
      { ALT: () => this.CONSUME(T.Postfix, OPERATOR) },
      { ALT: () => this.CONSUME(T.Dice, OPERATOR) },
    ];
    const continuation = (): unknown => this.OR(continuations);
    this.expression = this.RULE('expression', () => {
      this.SUBRULE(operand);
      this.MANY(continuation);
    });

    const items = { SEP: T.Comma, DEF: () => this.SUBRULE2(this.expression) };
    const primaries: IOrAlt<unknown>[] = [
      { ALT: () => this.CONSUME(T.Name, LEAF) },
      { ALT: () => this.CONSUME(T.Numeral, LEAF) },
      { ALT: () => this.CONSUME(T.Text, LEAF) },
      { ALT: () => this.CONSUME(T.Keyword, LEAF) },
      { ALT: () => this.CONSUME(T.Context, LEAF) },
      {
        ALT: () => {
          this.CONSUME(T.Anchor);
          this.CONSUME2(T.Name, LEAF);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.OpenParen, OPEN);
          this.SUBRULE(this.expression);
          this.CONSUME(T.CloseParen, CLOSE);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket, OPEN);
          this.MANY_SEP(items);
          this.CONSUME(T.CloseBracket, CLOSE);
        },
      },
    ];
    const prefix = (): unknown => this.CONSUME(T.Prefix);
    const nextStep = (): unknown => this.SUBRULE(step);
    const operand: Rule = this.RULE('operand', () => {
      this.MANY(prefix);
      this.OR(primaries);
      this.MANY2(nextStep);
    });

    const subscripts: IOrAlt<unknown>[] = [
      { ALT: () => this.CONSUME(T.Star) },
      { ALT: () => this.SUBRULE(this.expression) },
    ];
    const steps: IOrAlt<unknown>[] = [
      {
        ALT: () => {
          this.CONSUME(T.Dot, OPEN);
          this.CONSUME(T.Name, CLOSE);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.OpenParen, OPEN);
          this.MANY_SEP(items);
          this.CONSUME(T.CloseParen, CLOSE);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket, OPEN);
          this.OR2(subscripts);
          this.CONSUME(T.CloseBracket, CLOSE);
        },
      },
    ];
    const optional = (): unknown => this.CONSUME(T.Optional);
    const step: Rule = this.RULE('step', () => {
      this.OPTION(optional);
      this.OR(steps);
    });

    this.performSelfAnalysis();
    keepFast(this);
  }
}
