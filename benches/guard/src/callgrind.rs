//! Runs this program under callgrind, and reads the profiles.

use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs, io};

/// One call of the counted function. The C library is left out, since it differs among machines.
#[derive(Default)]
pub struct Profile {
    pub instructions: u64,
    functions: BTreeSet<String>,
}

impl Profile {
    /// Whether a function whose name ends like this has run as one of its own.
    pub fn has_run(&self, name: &str) -> bool {
        self.functions.iter().any(|it| it.ends_with(name))
    }

    /// Sums the lines of one part of callgrind's output that belong to the file `object`.
    fn parse(part: &str, object: &str) -> Self {
        let (mut profile, mut is_ours, mut lines) = (Self::default(), false, part.lines());
        while let Some(line) = lines.next() {
            match line.split_once('=') {
                Some(("ob", name)) => is_ours = name == object,
                // A recursive call has its depth after an apostrophe.
                Some(("fn", name)) => {
                    profile.functions.extend(name.split('\'').next().map(Into::into))
                }
                // The next line is the cost of the callee, which has lines of its own.
                Some(("calls", _)) => _ = lines.next(),
                None if is_ours && line.starts_with(|it: char| it.is_ascii_digit()) => {
                    let cost = line.split(' ').nth(1).and_then(|it| it.parse::<u64>().ok());
                    profile.instructions += cost.unwrap_or(0);
                }
                _ => {}
            }
        }
        profile
    }
}

/// The profile of each call of `function`, when this program runs with `argument` on `input`.
pub fn profile(argument: &str, function: &str, input: &[u8]) -> io::Result<Vec<Profile>> {
    let program = env::current_exe()?;
    let [input_path, output_path] = ["input", "callgrind"].map(|it| program.with_extension(it));
    fs::write(&input_path, input)?;
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--combine-dumps=yes"])
        .args(["--compress-strings=no", "--compress-pos=no"])
        .args(["--toggle-collect", "--dump-after"].map(|it| format!("{it}={function}")))
        .arg(format!("--callgrind-out-file={}", output_path.display()))
        .arg(&program)
        .arg(argument)
        .stdin(fs::File::open(input_path)?)
        .status()
        .map_err(|error| io::Error::other(format!("cannot run valgrind: {error}")))?;
    if !status.success() {
        return Err(io::Error::other(format!("valgrind has ended with {status}")));
    }
    let (output, object) = (fs::read_to_string(output_path)?, program.to_string_lossy());
    let parts = output.split("\npart: ").filter(|it| it.contains("Trigger: --dump-after"));
    Ok(parts.map(|part| Profile::parse(part, &object)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_profile_counts_each_instruction_of_ours_once() {
        let part = "summary: 99\nob=/ours\nfn=a::peek'2\n0 5\ncob=/libc\ncfn=memcpy\ncalls=1 0\n0 70\n0 2\n\
                    ob=/libc\nfn=memcpy\n0 70\n";
        let profile = Profile::parse(part, "/ours");
        assert_eq!(profile.instructions, 7);
        assert!(profile.has_run("::peek") && !profile.has_run("::next"));
    }
}
