/** Writes the generated files, or with --check fails if any is out of date. */
import { readFileSync, writeFileSync } from 'node:fs';
import { cstTypes } from './generate-cst';
import { fused } from './generate-fused';
import { kernels } from './generate-kernels';
import { referencePages } from './generate-reference';
import { templates } from './generate-templates';

const files = {
  'grammar/cst.ts': cstTypes(),
  'src/backends/columns/kernels.ts': kernels(),
  'src/backends/closures/fused.ts': fused(),
  'src/emit/closures/templates.ts': templates(),
  ...referencePages(),
};

for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date. Run "npm run generate".`);
    process.exitCode = 1;
  }
}
