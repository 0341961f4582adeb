//! Compresses standard input to the `.lzma` format, as far as www/engine/packing/lzma.ts reads it.

use std::io::{Read, Result, Write, stdin, stdout};

use lzma_rust2::{LzmaOptions, LzmaWriter};

/// A literal is predicted from this many bits of the byte before it.
fn compress(bytes: &[u8], context_bits: u32) -> Result<Vec<u8>> {
    let options = LzmaOptions {
        dict_size: 1 << 21,
        lc: context_bits,
        lp: 0,
        pb: 0,
        nice_len: 273,
        ..LzmaOptions::with_preset(9)
    };
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(bytes.len() as u64))?;
    writer.write_all(bytes)?;
    writer.finish()
}

fn main() -> Result<()> {
    let mut bytes = Vec::new();
    stdin().read_to_end(&mut bytes)?;
    let mut tries = [0, 4, 8].map(|bits| compress(&bytes, bits)).into_iter().collect::<Result<Vec<_>>>()?;
    tries.sort_by_key(Vec::len);
    stdout().write_all(&tries[0])
}
