#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| hyptree_fuzz::read(
    Some(hyperbolic_io::Format::PipDepTree),
    data
));
