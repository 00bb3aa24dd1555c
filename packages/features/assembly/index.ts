// This folder is AssemblyScript, not TypeScript. `npm run build:simd` compiles it, and src/simd/kernels.ts declares
// these functions.
export { countMatches } from './count-matches';
export { jointPotential } from './joint-potential';
export { layOutNodes, spreadSamples } from './kernel-density';
export { sumSimilarities } from './sum-similarities';
export { selectRanks } from './select-ranks';
export { sumKernel } from './sum-kernel';
