export { fft, type FourierOptions, inverseFft } from './fft';
export { nextFastLength } from './next-fast-length';
export { type PowerSpectrum, powerSpectrum } from './power-spectrum';
export { inverseRealFft, realFft } from './real-fft';
export { fftMagnitudesOf, realFftOf } from './transform-written';
