const STARTS = memory.data(4 * 256, 16);

/**
 * Writes the indices of values in ascending order, by a stable radix sort that skips the bytes which all share:
 * small whole numbers take three passes. No value may be NaN.
 * `work` has room for 2 × `length` doubles.
 */
export function sortOrder(values: usize, length: usize, order: usize, work: usize): void {
  const keys = work;
  let varying: i64 = 0;
  for (let i: usize = 0; i < length; i++) {
    // Sign and magnitude become an unsigned integer of the same order.
    const bits = load<i64>(values + 8 * i);
    const key = select(-bits, bits | i64.MIN_VALUE, bits < 0);
    store<i64>(keys + 8 * i, key);
    store<u32>(order + 4 * i, i);
    varying |= key ^ load<i64>(keys);
  }

  let from = order;
  let to = work + 8 * length;
  for (let digits = keys; varying !== 0; digits++, varying >>>= 8) {
    if ((varying & 255) === 0) continue;
    memory.fill(STARTS, 0, 4 * 256);
    for (let i: usize = 0; i < length; i++) {
      const start = STARTS + 4 * usize(load<u8>(digits + 8 * i));
      store<u32>(start, load<u32>(start) + 4);
    }
    for (let digit: usize = 0, next = to; digit < 256; digit++) {
      const bytes = load<u32>(STARTS + 4 * digit);
      store<u32>(STARTS + 4 * digit, next);
      next += bytes;
    }
    for (let rank: usize = 0; rank < length; rank++) {
      const index = load<usize>(from + 4 * rank);
      const start = STARTS + 4 * usize(load<u8>(digits + 8 * index));
      const place = load<usize>(start);
      store<u32>(place, index);
      store<u32>(start, place + 4);
    }
    const written = to;
    to = from;
    from = written;
  }
  memory.copy(order, from, 4 * length);
}
