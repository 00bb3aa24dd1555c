import { sortOrder } from '../../dsp-core/assembly/sort-order';
import { doubleAt, indexAt } from './vectors';

/** Templates are compared this many 64-bit words at a time, which bounds the memory at 72 bytes a sample. */
const BLOCK_BYTES: usize = 8 * 8;
/** One more word holds the samples by which the block's last templates overhang it. */
const ROW_BYTES: usize = BLOCK_BYTES + 8;
/** This bit set marks the samples of the block that are within the radius of the current value. */
const WINDOW = memory.data(i32(ROW_BYTES), 16);

/**
 * Flips one bit of WINDOW, if it is in range. The index is unsigned, so a sample before the block is out of range
 * too.
 */
function toggle(bit: usize): void {
  if (bit >= 8 * ROW_BYTES) return;
  const word = WINDOW + 8 * (bit / 64);
  store<u64>(word, load<u64>(word) ^ (u64(1) << u64(bit % 64)));
}

/** Sets bit j of row i when sample `start` + j is within `radius` of sample i, by sliding a window up the values. */
function markNeighbours(
  rows: usize,
  samples: usize,
  order: usize,
  length: usize,
  radius: f64,
  start: usize,
): void {
  memory.fill(WINDOW, 0, ROW_BYTES);
  for (let rank: usize = 0, low: usize = 0, high: usize = 0; rank < length; rank++) {
    const value = doubleAt(samples, indexAt(order, rank));
    while (high < length && doubleAt(samples, indexAt(order, high)) - value <= radius)
      toggle(indexAt(order, high++) - start);
    while (value - doubleAt(samples, indexAt(order, low)) > radius) toggle(indexAt(order, low++) - start);
    const row = rows + indexAt(order, rank) * ROW_BYTES;
    for (let at: usize = 0; at < ROW_BYTES; at += 8) store<u64>(row + at, load<u64>(WINDOW + at));
  }
}

/** Returns the same word of the row `lag` samples later, shifted back by `lag` bits. */
function lagged(word: usize, lag: usize): u64 {
  const at = word + lag * ROW_BYTES;
  return (load<u64>(at) >> u64(lag)) | (load<u64>(at, 8) << u64(64 - lag));
}

/**
 * For each template of `dimension` samples (`short`) and of one more (`long`), counts those within `radius` of it in
 * every sample, itself included. Templates i and j match when samples i + k and j + k are neighbours for each k, so a
 * shift and an AND of two rows of bits test 64 pairs at once. `work` has room for 10 × (`length` + 1) doubles.
 */
export function countMatches(
  samples: usize,
  length: usize,
  dimension: usize,
  radius: f64,
  short: usize,
  long: usize,
  work: usize,
): void {
  const templates = length - dimension + 1;
  const order = work;
  const rows = work + 8 * length;
  sortOrder(samples, length, order, rows);
  // The row past the last sample stays empty, so that the last short template has no long match.
  memory.fill(rows + length * ROW_BYTES, 0, ROW_BYTES);
  memory.fill(short, 0, 4 * templates);
  memory.fill(long, 0, 4 * templates);

  for (let start: usize = 0; start < templates; start += 8 * BLOCK_BYTES) {
    markNeighbours(rows, samples, order, length, radius, start);
    for (let i: usize = 0; i < templates; i++) {
      let shortCount = load<u32>(short + 4 * i);
      let longCount = load<u32>(long + 4 * i);
      for (let word = rows + i * ROW_BYTES, end = word + BLOCK_BYTES; word < end; word += 8) {
        let matches = load<u64>(word);
        for (let lag: usize = 1; lag < dimension; lag++) matches &= lagged(word, lag);
        shortCount += u32(popcnt(matches));
        longCount += u32(popcnt(matches & lagged(word, dimension)));
      }
      store<u32>(short + 4 * i, shortCount);
      store<u32>(long + 4 * i, longCount);
    }
  }
}
