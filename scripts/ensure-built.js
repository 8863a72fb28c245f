/** Builds the package if installing did not, as with `npm ci --ignore-scripts`. */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('dist/index.js')) execSync('npm run build', { stdio: 'inherit' });
