import { readFileSync } from 'node:fs';
import MagicString from 'magic-string';

const MARK = '.bare.ts';

/**
 * Gives `formulith/runtime` its own copy of the standard records, with nothing but their bodies.
 * A bundler keeps every property of a record that it keeps, and a game has no use for the rest.
 */
export const bareRecordSources = () => ({
  name: 'bare-record-sources',
  async resolveId(id, importer = '') {
    const wanted = importer.endsWith(MARK)
      ? /standard\/functions\/|-variants$|^\.\/operators$/.test(id)
      : /runtime[\\/]index\.ts$/.test(importer) && id === './operations';
    return wanted ? (await this.resolve(id, importer)).id.replace(/\.ts$/, MARK) : null;
  },
  load: (id) => (id.endsWith(MARK) ? readFileSync(id.replace(MARK, '.ts'), 'utf8') : null),
});

/** The file that a source map should name for a module, which may be such a copy. */
export const sourcePath = (path) => path.replace(MARK, '.ts');

/** The object literals that a module exports. */
const recordsIn = (program) =>
  program.body
    .flatMap((statement) => statement.declaration?.declarations ?? [])
    .map(({ init }) => init)
    .filter(({ type }) => type === 'ObjectExpression');

/** Leaves only the body in each record of those copies. It runs after the types are stripped. */
export const stripRecords = () => ({
  name: 'strip-records',
  transform(code, id) {
    if (!id.endsWith(MARK)) return null;
    const output = new MagicString(code);
    for (const { properties, end } of recordsIn(this.parse(code))) {
      properties.forEach((property, index) => {
        const next = properties[index + 1]?.start ?? end - 1;
        if (property.key?.name !== 'body') output.remove(property.start, next);
      });
    }
    return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  },
});
