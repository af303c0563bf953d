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
