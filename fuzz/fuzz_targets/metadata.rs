#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| hyptree_fuzz::metadata(data));
