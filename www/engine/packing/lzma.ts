// A decoder of the .lzma format, for streams of known length with no position bits (lp = pb = 0).
// Browsers have none built in, and the libraries weigh 10 KB or more, which the script cannot spare.

const HEADER = 13;

const [RANGE, CODE] = [0, 1];

/** Decodes bits, each under the adaptive probability at some index of a model. */
class RangeDecoder {
  readonly #input: Uint8Array;
  #at = HEADER + 5;
  /** As fields, numbers this large would be allocated at every step. */
  readonly #state: Uint32Array;

  constructor(input: Uint8Array) {
    this.#input = input;
    this.#state = Uint32Array.of(-1, new DataView(input.buffer, input.byteOffset).getUint32(HEADER + 1));
  }

  bit(model: Uint16Array, index: number): number {
    const odds = model[index] as number;
    const bit = this.#split(11, odds);
    model[index] = bit ? odds - (odds >> 5) : odds + ((2048 - odds) >> 5);
    return bit;
  }

  /** A number of `bits` bits, the highest first, each predicted from those before it. */
  number(model: Uint16Array, start: number, bits: number): number {
    let node = 1;
    while (node < 1 << bits) node = 2 * node + this.bit(model, start + node);
    return node - (1 << bits);
  }

  /** The same, the lowest first. */
  reversed(model: Uint16Array, start: number, bits: number): number {
    const number = this.number(model, start, bits);
    let reversed = 0;
    for (let i = 0; i < bits; i++) reversed = 2 * reversed + ((number >> i) & 1);
    return reversed;
  }

  /** Bits with no model. */
  plain(bits: number): number {
    let number = 0;
    for (let i = 0; i < bits; i++) {
      this.#state[RANGE] = (this.#state[RANGE] as number) & ~1;
      number = 2 * number + this.#split(1, 1);
    }
    return number;
  }

  /** A bit that is 0 with probability `odds` in 2 to the `precision`. */
  #split(precision: number, odds: number): number {
    const state = this.#state;
    const bound = Math.imul((state[RANGE] as number) >>> precision, odds) >>> 0;
    const bit = (state[CODE] as number) < bound ? 0 : 1;
    state[RANGE] = bit ? (state[RANGE] as number) - bound : bound;
    if (bit) state[CODE] = (state[CODE] as number) - bound;
    if (state[RANGE] >>> 24 === 0) {
      state[RANGE] <<= 8;
      state[CODE] = ((state[CODE] as number) << 8) | (this.#input[this.#at++] as number);
    }
    return bit;
  }
}

const model = (size: number): Uint16Array => new Uint16Array(size).fill(1024);

export function decompress(input: Uint8Array): Uint8Array {
  const contextBits = input[0] as number;
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(input);
  const [literals, kinds, lengths, repeatLengths] = [
    model(768 << contextBits),
    model(72),
    model(288),
    model(288),
  ];
  const [slots, near, aligned] = [model(256), model(128), model(16)];
  /** The last four matches' distances, less one, the latest first. */
  const distances = [0, 0, 0, 0];
  /** Which kinds the last few packets were: under 7 after a literal. */
  let state = 0;
  let at = 0;

  const back = (distance: number): number => (at > distance ? (output[at - 1 - distance] as number) : 0);
  const answer = (question: number): number => decoder.bit(kinds, 12 * question + state);

  function literal(): number {
    const start = 768 * (back(0) >> (8 - contextBits));
    // After a match, the byte that would have continued it guides the bits until one differs.
    const guide = back(distances[0] as number);
    let isGuided = state >= 7;
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const expected = (guide >> shift) & 1;
      const bit = decoder.bit(literals, start + node + (isGuided ? 256 << expected : 0));
      isGuided &&= bit === expected;
      node = 2 * node + bit;
    }
    return node - 256;
  }

  function length(table: Uint16Array): number {
    if (!decoder.bit(table, 0)) return 2 + decoder.number(table, 8, 3);
    return decoder.bit(table, 1) ? 18 + decoder.number(table, 32, 8) : 10 + decoder.number(table, 16, 3);
  }

  function distance(count: number): number {
    const slot = decoder.number(slots, 64 * Math.min(count - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 + (slot & 1)) << bits;
    if (slot < 14) return base + decoder.reversed(near, base - slot, bits);
    return base + 16 * decoder.plain(bits - 4) + decoder.reversed(aligned, 0, 4);
  }

  function putFirst(latest: number, age: number): void {
    for (let i = age; i > 0; i--) distances[i] = distances[i - 1] as number;
    distances[0] = latest;
  }

  /** Puts a match's distance first, and returns its length. */
  function match(): number {
    if (!answer(1)) {
      const count = length(lengths);
      putFirst(distance(count), 3);
      state = state < 7 ? 7 : 10;
      return count;
    }
    const age = answer(2) && (answer(3) ? 2 + answer(4) : 1);
    const isShort = age === 0 && !answer(5);
    putFirst(distances[age] as number, age);
    state = state < 7 ? 8 + Number(isShort) : 11;
    return isShort ? 1 : length(repeatLengths);
  }

  while (at < output.length) {
    if (answer(0)) {
      for (const end = at + match(); at < end; at++) output[at] = back(distances[0] as number);
    } else {
      output[at] = literal();
      at++;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
    }
  }
  return output;
}
