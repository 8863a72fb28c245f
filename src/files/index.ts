export { type FileOptions, loadTable, type TableFile } from './load';
