// A wasm module sorted into streams of like bytes, which compress better apart than mixed.

const [OTHER, OPCODES, SIZES, LOCALS, CALLS, BRANCHES, OFFSETS, INTEGERS, FLOATS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];
const STREAMS = 9;
const CODE_SECTION = 10;

/**
 * Walks a module of `length` bytes. `take` gives the next byte, and is told which stream it belongs to.
 * An operand that is not known here is walked as opcodes, which costs size and nothing else.
 */
function walk(length: number, take: (stream: number) => number): void {
  let at = 0;
  const byte = (stream: number): number => (at++ < length ? take(stream) : 0);
  const bytes = (stream: number, count: number): void => {
    for (let i = 0; i < count; i++) byte(stream);
  };
  const number = (stream: number): number => {
    const low = byte(stream);
    return low < 128 ? low : low - 128 + 128 * number(stream);
  };

  function instruction(): void {
    const opcode = byte(OPCODES);
    const vector = opcode === 0xfd ? number(OPCODES) : Infinity;
    if ((opcode >= 0x28 && opcode <= 0x3e) || vector < 12) {
      byte(OPCODES);
      number(OFFSETS);
    } else if (opcode >= 0x20 && opcode <= 0x22) number(LOCALS);
    else if (opcode === 0x41 || opcode === 0x42) number(INTEGERS);
    else if (opcode === 0x10) number(CALLS);
    else if (opcode === 0x0c || opcode === 0x0d) number(BRANCHES);
    else if (opcode === 0x0e) bytes(BRANCHES, byte(BRANCHES) + 1);
    else if (opcode === 0x43 || opcode === 0x44) bytes(FLOATS, 4 * (opcode - 0x42));
    else if (vector < 14) bytes(FLOATS, 16);
    else if (opcode === 0xfc || (opcode >= 2 && opcode <= 4)) byte(OPCODES);
  }

  bytes(OTHER, 8);
  while (at < length) {
    const [section, size] = [byte(OTHER), number(OTHER)];
    if (section !== CODE_SECTION) {
      bytes(OTHER, size);
      continue;
    }
    for (let functions = number(OTHER); functions > 0; functions--) {
      const end = number(SIZES) + at;
      for (let groups = number(OPCODES); groups > 0; groups--) {
        number(LOCALS);
        byte(OPCODES);
      }
      while (at < end) instruction();
    }
  }
}

export function split(module: Uint8Array): Uint8Array[] {
  const streams = Array.from({ length: STREAMS }, (): number[] => []);
  let at = 0;
  walk(module.length, (stream) => {
    const byte = module[at++] as number;
    streams[stream]?.push(byte);
    return byte;
  });
  return streams.map((stream) => Uint8Array.from(stream));
}

export function join(streams: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const module = new Uint8Array(streams.reduce((sum, { length }) => sum + length, 0));
  const taken = new Int32Array(STREAMS);
  let at = 0;
  walk(module.length, (stream) => {
    module[at] = streams[stream]?.[(taken[stream] as number)++] as number;
    return module[at++] as number;
  });
  return module;
}
