//! Follows a page of the manual word for word in an empty directory, and sees what it says one will see.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Follows `page` beside a link to `checkout`, and sees that it has made the file `last`.
pub fn follow(name: &str, page: &str, checkout: &str, last: &str) {
    let root = env::temp_dir().join(format!("lexgen-{name}-{}", std::process::id()));
    fs::create_dir(&root).unwrap();
    std::os::unix::fs::symlink(checkout, root.join("lexgen")).unwrap();
    let mut directory = root.clone();
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("rust" | "jsonc", code) => place(&directory, code),
            ("console", session) => run(&mut directory, session, name),
            (language, _) => assert_eq!(language, "text"),
        }
    }
    assert!(directory.join(last).exists());
    fs::remove_dir_all(root).unwrap();
}

/// Puts `code` where its first line says.
fn place(directory: &Path, code: &str) {
    let (heading, code) = code.strip_prefix("// ").unwrap().split_once('\n').unwrap();
    let (name, place) = heading.split_once(", ").unwrap_or((heading, ""));
    let mut text = fs::read_to_string(directory.join(name)).unwrap_or_default();
    match place {
        "" => text = code.into(),
        "at the end" => text += code,
        "inside the enum" => text.insert_str(text.find("\n}\n").unwrap() + 1, code),
        _ => {
            let line = text.find(place.strip_prefix("above ").unwrap().trim_matches('`')).unwrap();
            text.insert_str(text[..line].rfind('\n').unwrap() + 1, code);
        }
    }
    fs::create_dir_all(directory.join(name).parent().unwrap()).unwrap();
    fs::write(directory.join(name), text).unwrap();
}

/// Runs each command of `session`. In what it should print, `…` stands for any text.
fn run(directory: &mut PathBuf, session: &str, name: &str) {
    for step in format!("\n{session}").split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(name) = line.strip_prefix("cd ") {
            directory.push(name);
            continue;
        }
        let mut command = Command::new("sh");
        let script = format!("lexgen() {{ \"$LEXGEN\" \"$@\"; }}; {line} 2>&1");
        command.args(["-c", &script]).current_dir(&directory);
        command.envs(option_env!("CARGO_BIN_EXE_lexgen").map(|it| ("LEXGEN", it)));
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
        match expected.contains('…') {
            true => assert!(expected.split('…').all(|it| printed.contains(it)), "{printed}"),
            false => assert_eq!(printed.trim_end(), expected.trim_end(), "{line}"),
        }
    }
}
