// This folder is AssemblyScript, not TypeScript. `npm run build:simd` compiles it, and src/simd/kernels.ts declares
// these functions.
export { cosinesToSpectrum, reorder, restoreOrder, spectrumToCosines } from './cosine';
export { countExtrema } from './count-extrema';
export { chirpPass, transform } from './fourier';
export { tangle, untangle } from './real-fourier';
export { sift, subtractFrom } from './sift';
export { addScaled, addUp } from './arrays';
export { filterSection } from './filter-section';
export { sweepSpan } from './tone';
export { sortOrder } from './sort-order';
export { magnitudes } from './magnitudes';
export { cancelHum, framePowers, subtractBaseline } from './stretches/bands';
export { runningExtreme, runningMean, runningQuantile } from './stretches/running';
export { blendShapes, compareShapes } from './muap/compare-shapes';
export { readWindow, subtractWindow, peakPosition } from './muap/fractional-window';
export {
  blockMeans,
  interpolate,
  movingVariance,
  subtractPolyline,
  subtractPrediction,
} from './muap/front-end';
export { learnShapes } from './muap/learn-shapes';
export { pairDistances } from './muap/pair-distances';
export { principalScores } from './muap/principal-scores';
export { prepareResolver, resolveSegments, superpositionMisfit } from './muap/resolve-segments';
export { rhythmConflict } from './muap/rhythm-conflict';
export { placeRows } from './muap/shape';
export { minimumSpanningTree } from './muap/spanning-tree';
