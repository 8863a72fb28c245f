import { readFileSync } from 'node:fs';

const MARK = '.bare.ts';

/**
 * Gives `formulith/runtime` its own copy of the standard records, with nothing but their bodies.
 * A bundler keeps every property of a record that it keeps, and a game has no use for the rest.
 */
export const bareRecordSources = () => ({
  name: 'bare-record-sources',
  async resolveId(id, importer = '') {
    const wanted = importer.endsWith(MARK)
      ? /standard\/functions\/|rounding-variants/.test(id)
      : /runtime[\\/]index\.ts$/.test(importer) && id === './operations';
    return wanted ? (await this.resolve(id, importer)).id.replace(/\.ts$/, MARK) : null;
  },
  load: (id) => (id.endsWith(MARK) ? readFileSync(id.replace(MARK, '.ts'), 'utf8') : null),
});

/** Runs after the types are stripped. */
export const stripRecords = () => ({
  name: 'strip-records',
  transform(code, id) {
    if (!id.endsWith(MARK)) return null;
    const literals = this.parse(code)
      .body.flatMap((statement) => statement.declaration?.declarations ?? [])
      .map(({ init }) => init);
    for (const { start, end, properties } of literals
      .filter((init) => init.type === 'ObjectExpression')
      .reverse()) {
      const body = properties.find(({ key }) => key.name === 'body');
      code = `${code.slice(0, start)}{ ${code.slice(body.start, body.end)} }${code.slice(end)}`;
    }
    return { code, map: null };
  },
});
