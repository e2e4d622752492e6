//! Any text gives an error or a strictly valid SVD.
#![no_main]

use svd_parser::{Config, ValidateLevel};
use xtask_transcribe::{Detail, transcribe_bytes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(transcript) = transcribe_bytes("fuzz.txt".as_ref(), bytes)
        && transcript.tables.read > 0
    {
        let strict = Config::default().validate_level(ValidateLevel::Strict);
        svd_parser::parse_with_config(&transcript.to_svd(Detail::Descriptions), &strict).unwrap();
    }
});
