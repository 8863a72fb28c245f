import type { IToken, Lexer } from 'chevrotain';
import { createLexer, type Vocabulary } from '../../grammar/vocabulary';
import type { Node, Span } from './ast';
import { type Fixity, isWord, type OperatorSyntax } from './operators';

/** How a dialect is written. */
export interface Notation {
  readonly vocabulary: Vocabulary;
  /** Whether keywords and word operators ignore case. */
  readonly caseBlind: boolean;
  /** Whether `15%` is a number. */
  readonly percent: boolean;
  /** Whether `/name` is a path. */
  readonly rootPaths: boolean;
  /** Other spellings of operators. */
  readonly aliases: ReadonlyMap<string, string>;
  /**
   * The words and symbols that came with version 1.4, in lower case, each with the operator that it
   * stands for. Only a notation that has them has dice and comparisons in a row.
   */
  readonly newer?: ReadonlyMap<string, string>;
  /** Replaces characters that have a plainer form, and keeps every offset. */
  normalise(source: string): string;
  /** Adds the tokens that the text only implies. */
  spellOut?(tokens: IToken[]): IToken[];
  /** The value of a string literal, given what is between its quotes. */
  unescape(body: string): string;
  /** The node for a name token. */
  reference(name: string, span: Span): Node;
}

/** A notation with a set of operators: all that is needed to read and write formulas. */
export class Syntax<Operator extends OperatorSyntax = OperatorSyntax> {
  readonly infix = new Map<string, Operator>();
  readonly prefix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();
  readonly hasWords: boolean;
  private built: Lexer | undefined;

  constructor(
    readonly notation: Notation,
    readonly operators: readonly Operator[],
    /** Those of the notation's newer spellings that no plugin stands in the way of. */
    readonly newer = notation.newer,
  ) {
    for (const operator of operators) {
      this[operator.fixity].set(this.canonical(operator.name), operator);
    }
    this.hasWords = operators.some(({ name }) => isWord(name));
  }

  /** The spelling under which a keyword or an operator is filed. */
  canonical(image: string): string {
    const { aliases, caseBlind } = this.notation;
    const lower = image.toLowerCase();
    return aliases.get(image) ?? this.newer?.get(lower) ?? (caseBlind ? lower : image);
  }

  find(fixity: Fixity, image: string): Operator | undefined {
    const operators = this[fixity];
    return operators.get(image) ?? operators.get(this.canonical(image));
  }

  /** Whether a token is this newer spelling, or with no `spelling`, any of them. */
  isNewer(image: string, spelling?: string): boolean {
    const lower = image.toLowerCase();
    return lower === (spelling ?? lower) && this.newer?.has(lower) === true;
  }

  get symbols(): string[] {
    return [
      ...this.operators.map(({ name }) => name),
      ...this.notation.aliases.keys(),
      ...(this.newer?.keys() ?? []),
    ].filter((name) => !isWord(name));
  }

  get lexer(): Lexer {
    this.built ??= createLexer(this.notation.vocabulary, this.symbols);
    return this.built;
  }
}
