/** More formulas than there are seats for. */
import { generate } from './many.js';

export { entities } from './many.js';
export const formulas = generate(4000);
