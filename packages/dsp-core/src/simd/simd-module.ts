import { MyosiftError } from '../base';
import { instantiate } from '../base/instantiate';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** An offset into a module's memory, in bytes. */
export type Pointer = number;

interface Views {
  doublesAt(pointer: Pointer, count: number): Float64Array;
  integersAt(pointer: Pointer, count: number): Int32Array;
}

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
/** A piece of this many doubles stays in the processor's cache. */
const PIECE_LENGTH = 4096;

/**
 * Wraps a WebAssembly module that is compiled on first use, and manages its memory as a stack. Kernels keep nothing
 * between calls: inside `run`, a caller puts its arrays on the stack, calls the kernels, and reads the results.
 */
export class SimdModule<Kernels> implements Views {
  private exports?: Kernels & { memory: Memory };
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);
  private top = 0;

  constructor(private readonly base64: string) {}

  /** Calls `work` with the kernels, and frees whatever it reserved once it returns. Calls may nest. */
  run<Result>(work: (kernels: Kernels) => Result): Result {
    const kernels = this.load();
    const { top } = this;
    try {
      return work(kernels);
    } finally {
      this.top = top;
    }
  }

  /** Calls `work` on a copy of each piece of an array in turn, so that a long one needs little memory. */
  forEachPiece(values: Float64Array, work: (kernels: Kernels, piece: Pointer, count: number) => void): void {
    for (let start = 0; start < values.length; start += PIECE_LENGTH) {
      const piece = values.subarray(start, start + PIECE_LENGTH);
      this.run((kernels) => work(kernels, this.put(piece), piece.length));
    }
  }

  /** Reserves room for at least `count` doubles, rounded up to whole cache lines. The room is not cleared. */
  reserve(count: number): Pointer {
    const pointer = this.top;
    this.top += CACHE_LINE_BYTES * Math.ceil((8 * count) / CACHE_LINE_BYTES);
    if (this.top > this.doubles.byteLength) this.grow();
    return pointer;
  }

  /**
   * Copies an array onto the stack, with room for `count` doubles if that is more. Any other kind of array than these
   * two of integers becomes doubles, since a caller without types may pass a Float32Array.
   */
  put(values: Float64Array | Int32Array | Uint16Array, count = 0): Pointer {
    const kind = values[Symbol.toStringTag];
    const bytes = kind === 'Int32Array' ? 4 : kind === 'Uint16Array' ? 2 : 8;
    const pointer = this.reserve(Math.max(count, (bytes * values.length) / 8));
    if (bytes === 8) this.doubles.set(values, pointer / 8);
    else if (bytes === 4) this.integers.set(values, pointer / 4);
    else new Uint16Array(this.doubles.buffer, pointer, values.length).set(values);
    return pointer;
  }

  /** Returns a view of the memory. The next `reserve` or `put` may grow the memory, which empties the view. */
  doublesAt(pointer: Pointer, count: number): Float64Array {
    return this.doubles.subarray(pointer / 8, pointer / 8 + count);
  }

  /** Returns a view of the memory as integers, which lasts as long as one from `doublesAt`. */
  integersAt(pointer: Pointer, count: number): Int32Array {
    return this.integers.subarray(pointer / 4, pointer / 4 + count);
  }

  /**
   * Copies everything from `start` to the top of the stack, and returns views of the copy. One allocation is much
   * cheaper than one for each array.
   */
  copyFrom(start: Pointer): Views {
    const { buffer } = this.doubles.slice(start / 8, this.top / 8);
    return {
      doublesAt: (pointer, count) => new Float64Array(buffer, pointer - start, count),
      integersAt: (pointer, count) => new Int32Array(buffer, pointer - start, count),
    };
  }

  private load(): Kernels & { memory: Memory } {
    if (this.exports) return this.exports;
    const exports = instantiate(this.base64) as Kernels & { memory: Memory };
    // The pages that a module starts with hold its constants.
    this.top = exports.memory.buffer.byteLength;
    return (this.exports = exports);
  }

  private grow(): void {
    const { memory } = this.load();
    try {
      memory.grow(Math.ceil((this.top - memory.buffer.byteLength) / PAGE_BYTES));
    } catch (cause) {
      const megabytes = Math.ceil(this.top / 1e6);
      const message = `The work needs ${megabytes} MB of working memory, which is not to be had. Give it a shorter signal or fewer rows.`;
      throw new MyosiftError('record', message, { cause });
    }
    this.doubles = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }
}
