export { type Pointer, SimdModule } from './simd-module';
export { ascendingOrder } from './ascending-order';
export { longMean } from './long-mean';
