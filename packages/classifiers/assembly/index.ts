// This folder is AssemblyScript, not TypeScript. `npm run build:simd` compiles it, and src/simd/kernels.ts declares
// these functions.
export { countClasses, partition, searchBins } from './bin-search';
export { addLayerGradient, applyLayer } from './dense-layer';
export { keepMarked, searchConditions } from './condition-search';
