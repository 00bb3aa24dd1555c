// This folder is AssemblyScript, not TypeScript. `npm run build:simd` compiles it, and src/simd/kernels.ts declares
// these functions.
export { surveyPiece } from './survey-piece';
