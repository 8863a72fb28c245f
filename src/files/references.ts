/**
 * Finds where a table's formulas name an entry or an input. It works on syntax trees, since in a
 * bound tree a constant cell is already folded away, and parses only the formulas that it is asked of.
 */
import { isAccess, isReference, nameOf, type Path, stepOf, unwind } from '../analysis/paths';
import type { Node, Reference } from '../syntax/ast';
import { parseRecovering } from '../syntax/parse';
import { walk } from '../syntax/walk';
import type { Entry, Pattern } from '../table/entry';
import type { Program } from '../table/program';
import { patternOf } from '../table/resolve/patterns';

/** A part of an entry's formula. */
export interface Site {
  readonly entry: Entry;
  readonly node: Node;
  readonly parent: Site | undefined;
}

/** A whole path in a formula, with each place from the root that it may mean. */
export interface Mention {
  readonly site: Site;
  readonly patterns: readonly Pattern[];
}

interface Parsed {
  readonly root: Node;
  readonly mentions: readonly Mention[];
}

/** The objects that an entry stands in, from its own group out to the root. */
const scopesOf = ({ path }: Entry): Path[] =>
  path.flatMap((key, depth) => (typeof key === 'string' ? [path.slice(0, depth)] : [])).reverse();

export class References {
  private readonly parsed = new Map<Entry, Parsed>();
  /** By an entry's number, the entries that use it. */
  private readonly users: Entry[][] = [];

  constructor(readonly program: Program) {
    for (const entry of program.entries) {
      for (const { to } of entry?.edges ?? []) (this.users[to] ??= []).push(entry);
    }
  }

  /** The syntax tree of an entry that is a formula. */
  treeOf(entry: Entry): Node {
    return this.parse(entry).root;
  }

  /** Where formulas name an entry. */
  toEntry({ index, path }: Entry): Mention[] {
    const direct = this.users[index] ?? [];
    const users = direct.flatMap((user) => (user.isJunction ? this.users[user.index] : user) ?? []);
    return this.mentionsIn(users, path);
  }

  /** Where formulas name an input. */
  toInput(path: Path): Mention[] {
    const users = this.program.defined.filter(({ reads }) =>
      reads.some(({ pattern }) => this.isSame(pattern[0], path[0])),
    );
    return this.mentionsIn(users, path);
  }

  /** The places that the first name of a path may mean, the nearest first. */
  placesOf(entry: Entry, root: Reference): Path[] {
    if (root.type === 'ContextToken') {
      const element = entry.path.slice(0, entry.path.lastIndexOf(null) + 1);
      return root.name.startsWith('@') ? [element] : [];
    }
    const name = nameOf(root);
    if (root.type === 'RootPath') return [[name]];
    const places = scopesOf(entry).map((scope) => [...scope, name]);
    if (root.type === 'RelativePath') return [places[root.path.split('/').length - 1] ?? [name]];
    const defined = places.find((place) => this.program.keys.at(place));
    return defined ? [defined] : places;
  }

  /** Whether two keys are one, as the dialect compares names. */
  isSame(one: Pattern[number], other: Pattern[number]): boolean {
    if (!this.program.settings.dialect.notation.caseBlind) return String(one) === String(other);
    return String(one).toLowerCase() === String(other).toLowerCase();
  }

  private mentionsIn(users: readonly Entry[], path: Path): Mention[] {
    return [...new Set(users)]
      .filter(({ isFormula }) => isFormula)
      .flatMap((user) => this.parse(user).mentions)
      .filter(({ patterns }) => patterns.some((pattern) => this.reaches(pattern, path)));
  }

  /** Whether a pattern reads the value at a path, alone or as an element of an array. */
  private reaches(pattern: Pattern, path: Path): boolean {
    let at = 0;
    for (const key of path) {
      const wanted = pattern[at];
      const isIndex = typeof key !== 'string';
      if (isIndex && (at === pattern.length || typeof wanted === 'string')) continue;
      const isAnyIndex = wanted === null || key === null || Number(wanted) < 0;
      const fits = wanted === undefined || (isIndex && isAnyIndex) || this.isSame(wanted, key);
      if (!fits) return false;
      at++;
    }
    return at === pattern.length;
  }

  private parse(entry: Entry): Parsed {
    const known = this.parsed.get(entry);
    if (known) return known;
    const { language, limits } = this.program.settings;
    const root = parseRecovering(entry.source, language.syntax, limits, [])!;
    const sites = new Map<Node | undefined, Site>();
    const mentions: Mention[] = [];
    walk(root, (node, above) => {
      if (above?.type === 'CallExpression' && above.callee === node) return false;
      const site = { entry, node, parent: sites.get(above) };
      sites.set(node, site);
      const isPartOfPath = above && isAccess(above) && above.object === node;
      const patterns = isPartOfPath ? [] : this.patternsOf(site);
      if (patterns.length > 0) mentions.push({ site, patterns });
      return true;
    });
    this.parsed.set(entry, { root, mentions });
    return { root, mentions };
  }

  private patternsOf({ entry, node }: Site): Pattern[] {
    const { root, accesses } = unwind(node);
    if (!isReference(root)) return [];
    const rest = patternOf(accesses.map(stepOf));
    return this.placesOf(entry, root).map((place) => [...place, ...rest]);
  }
}
