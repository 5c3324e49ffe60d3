//! Any bytes as an instance file: an error or a valid instance, never a panic.
#![no_main]

use schedcert::import::{ReadOptions, read_instance};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = [(); 4].map(|()| ReadOptions::default());
    options[1].machines = Some(2);
    (options[2].length, options[2].capacity) = (Some(3.into()), Some(2));
    options[3].instance = Some(2);
    for imported in options.iter().filter_map(|options| read_instance(bytes, options).ok()) {
        assert_eq!(imported.instance.validate(), Ok(()));
    }
});
