//! Each lexer in `snapshots/` expands to the code beside it, on every build.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
fn generated_code_is_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    for name in ["modes", "words"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        let output = command.arg("expand").arg(folder.join(format!("{name}.rs"))).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let snapshot = folder.join(format!("{name}.expanded.rs"));
        if env::var("SNAPSHOTS").is_ok_and(|it| it == "overwrite") {
            fs::write(&snapshot, &output.stdout).unwrap();
        }
        let recorded = fs::read_to_string(snapshot).unwrap().replace("\r\n", "\n");
        assert_eq!(String::from_utf8(output.stdout).unwrap(), recorded, "{name}");
    }
}

/// A file from `lexgen generate` must not meet a run time that expects other code.
#[test]
fn the_fingerprint_changes_with_the_snapshots() {
    let snapshots =
        [include_str!("snapshots/modes.expanded.rs"), include_str!("snapshots/words.expanded.rs")];
    let bytes = snapshots.iter().flat_map(|it| it.bytes()).filter(|it| !it.is_ascii_whitespace());
    let hash = bytes.fold(0u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    assert_eq!(
        format!("{hash:08x}"),
        lexgen::__private::FINGERPRINT,
        "change it in lexgen-runtime/src/version.rs"
    );
}
