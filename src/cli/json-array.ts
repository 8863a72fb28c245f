/**
 * Cuts a JSON array into the texts of its elements, a piece at a time. It follows only strings and
 * brackets, and leaves all else for `JSON.parse` to judge.
 */
export class ArraySplitter {
  /** The text since the last cut. */
  rest = '';
  /** Whether the array's closing bracket has come. */
  isClosed = false;
  private depth = 0;
  private inString = false;
  private isEscaped = false;

  /**
   * The elements that end in a piece, each without the comma or the bracket after it.
   * @param piece The first one starts after the opening bracket.
   */
  split(piece: string): string[] {
    const elements: string[] = [];
    let start = 0;
    for (let index = 0; index < piece.length && !this.isClosed; index++) {
      if (!this.endsElement(piece[index])) continue;
      elements.push(this.rest + piece.slice(start, index));
      this.rest = '';
      this.isClosed = piece[index] === ']';
      start = index + 1;
    }
    this.rest += piece.slice(start);
    return elements;
  }

  private endsElement(char: string): boolean {
    if (this.isEscaped) this.isEscaped = false;
    else if (char === '"') this.inString = !this.inString;
    else if (this.inString) this.isEscaped = char === '\\';
    else if (char === '{' || char === '[') this.depth++;
    else if (this.depth === 0) return char === ',' || char === ']';
    else if (char === '}' || char === ']') this.depth--;
    return false;
  }
}
