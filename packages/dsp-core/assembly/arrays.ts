// These classes let a pointer be indexed like an array. They check no bounds, and compile to plain loads and stores.

@unmanaged
export class Doubles {
  @inline
  @operator('[]')
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + usize(index << 3));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + usize(index << 3), value);
  }

  /** Returns the values at `index` and `index` + 1 as one vector. */
  @inline
  pair(index: i32): v128 {
    return v128.load(changetype<usize>(this) + usize(index << 3));
  }

  /** Returns a vector that holds the value at `index` twice. */
  @inline
  twice(index: i32): v128 {
    return v128.load_splat<f64>(changetype<usize>(this) + usize(index << 3));
  }

  @inline
  setPair(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + usize(index << 3), values);
  }

  /** Returns the array that starts at `index` of this one. */
  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + usize(index << 3));
  }

  @inline
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count << 3));
  }

  @inline
  copy(source: Doubles, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(count << 3));
  }
}

@unmanaged
export class Integers {
  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + usize(index << 2));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + usize(index << 2), value);
  }
}

/** Returns the first lanes of two vectors as one vector. */
export function firstLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function secondLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** Adds `scale` times the first `count` values of `source` to `target`. */
export function addScaled(target: Doubles, source: Doubles, count: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  let i = 0;
  for (; i + 1 < count; i += 2)
    target.setPair(i, f64x2.add(target.pair(i), f64x2.mul(factor, source.pair(i))));
  if (i < count) target[i] += scale * source[i];
}

export function sumOfSquares(values: Doubles, count: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) sum += values[i] * values[i];
  return sum;
}

/** Returns `sum` with `count` values added to it in order. */
export function addUp(values: Doubles, count: i32, sum: f64): f64 {
  for (let i = 0; i < count; i++) sum += values[i];
  return sum;
}
