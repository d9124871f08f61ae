#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| hyptree_fuzz::read(None, &hyptree_fuzz::ods(data)));
