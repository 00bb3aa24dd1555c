// The kernels in assembly/stretches import this file too, so it holds only whole numbers.

/** The samples in a frame. A frame lasts 4 ms, about as long as a fibrillation potential. */
export const FRAME = 24;
/** Both 50 and 60 Hz, with all their harmonics, repeat after this many frames, which is 0.1 s. */
export const HUM_PERIOD = 25;
/** The hum is estimated from this many periods on each side. With more, the mains would drift out of phase. */
export const HUM_PERIODS = 3;
