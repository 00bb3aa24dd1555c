export { compareText } from './compare-text';
export { type Extremes, findExtremes } from './find-extremes';
export { type ErrorKind, MyosiftError, requireArgument } from './myosift-error';
export { type PortableMath, portableMath } from './portable-math';
export { createRandom, deriveSeed, type Random } from './random';
export { type Signal, signalSeconds } from './signal';
export { mean, median, quantile, rootMeanSquare, sortedQuantile, standardDeviation } from './statistics';
