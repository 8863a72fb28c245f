/** The zip archive that a workbook is: parts of XML, and the links between them. */
import { unzipSync } from 'fflate';
import { tally } from '../limits';
import { checkSize, MOST_UNPACKED } from '../problems';
import { readXml, type XmlElement, type XmlListener } from './xml';

export interface Link {
  readonly id: string | undefined;
  /** Such as `worksheet` or `styles`. */
  readonly kind: string;
  readonly part: string;
}

const folderOf = (part: string): string => part.slice(0, part.lastIndexOf('/') + 1);

function resolve(target: string, from: string): string {
  const steps: string[] = [];
  const path = target.startsWith('/') ? target : folderOf(from) + target;
  for (const step of path.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Writers differ in the case of a part's name, and in its slashes. */
const keyOf = (part: string): string => part.toLowerCase().replaceAll('\\', '/');

export class Archive {
  private readonly parts: ReadonlyMap<string, Uint8Array>;
  private bytesRead = 0;

  constructor(
    bytes: Uint8Array,
    readonly file: string,
  ) {
    const countPart = tally(file, 'parts, names or styles in a workbook');
    let total = 0;
    // A part is given the room that it declares and no more, so a false size gains nothing.
    const parts = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        countPart();
        if (!/\.(?:xml|rels)$/i.test(name)) return false;
        total += Math.max(size, originalSize);
        checkSize(file, total, MOST_UNPACKED);
        return true;
      },
    });
    this.parts = new Map(Object.entries(parts).map(([name, part]) => [keyOf(name), part]));
  }

  has(part: string): boolean {
    return this.parts.has(keyOf(part));
  }

  read(part: string, listener: XmlListener): void {
    const bytes = this.parts.get(keyOf(part));
    if (!bytes) throw new Error(`it has no part ${part}`);
    // Many sheets may link to one part.
    this.bytesRead += bytes.length;
    checkSize(this.file, this.bytesRead, MOST_UNPACKED);
    readXml(bytes, listener);
  }

  /** The elements of a small part that have one of some names. */
  elements(part: string, ...names: string[]): XmlElement[] {
    checkSize(this.file, this.parts.get(keyOf(part))?.length ?? 0);
    const count = tally(this.file, 'parts, names or styles in a workbook');
    const found: XmlElement[] = [];
    this.read(part, {
      close(element) {
        if (!names.includes(element.name)) return;
        count();
        found.push(element);
      },
    });
    return found;
  }

  /** @param part The empty text gives the archive's own links. */
  linksOf(part: string): Link[] {
    const folder = folderOf(part);
    const list = `${folder}_rels/${part.slice(folder.length)}.rels`;
    if (!this.has(list)) return [];
    return this.elements(list, 'Relationship').map(({ attributes }) => {
      const { Id, Type = '', Target = '' } = attributes;
      return { id: Id, kind: Type.slice(folderOf(Type).length), part: resolve(Target, part) };
    });
  }
}
