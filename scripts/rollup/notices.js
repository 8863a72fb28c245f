import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Ships the licence of every package that is bundled in.
 * @param bundlers Plugins that make bundles of their own, and list their modules in `api`.
 */
export function licenceNotices(bundlers) {
  return {
    name: 'licence-notices',
    generateBundle({ format }, bundle) {
      if (format !== 'es') return;
      const modules = Object.values(bundle)
        .flatMap((chunk) => chunk.moduleIds ?? [])
        .concat(bundlers.flatMap(({ api }) => api.modules));
      const folders = new Set(
        modules.flatMap(
          (id) => /[^\0]*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? [],
        ),
      );
      const notices = [...folders].sort().map((folder) => {
        const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
        const licence = readdirSync(folder).find((file) => /^licen[sc]e/i.test(file));
        return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
      });
      const heading = 'Formulith bundles these packages.\n';
      this.emitFile({
        type: 'asset',
        fileName: 'THIRD-PARTY-NOTICES.txt',
        source: [heading, ...notices].join(`\n${'-'.repeat(72)}\n`),
      });
    },
  };
}
