//! The benchmarks, and the block of docs/performance.md that each one fills.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, io};

use bench_timing::geometric_mean;

use crate::summary::PROGRAMS;
use crate::table::{Table, extremes, line};

/// The sections of the command `speed`. Each fills the block with its name.
const SPEED_SECTIONS: &str =
    "programs cursor features idioms rules errors alone scaling streams buffers worst_case";

/// The other blocks, with their commands.
const COMMANDS: [(&str, &str); 6] = [
    ("values", "cargo run -q --release -p bench-values"),
    ("lua", "cargo run -q --release -p bench-parsers"),
    ("debug", "cargo run -q -p bench-parsers"),
    ("handwritten", "cd ../handwritten && cargo run -q --release"),
    ("users", "../scripts/logos_users_speed.sh"),
    ("build_time", "cargo run -q --release --bin build_time"),
];

/// Names the processor, the compiler and the peers. It fails at once if a tool is missing.
const MACHINE: &str = r#"hyperfine --version >/dev/null
field() { lscpu | sed -n "s/^$1: *//p"; }
machine="$(field 'Model name') (family $(field 'CPU family'), model $(field Model)), $(nproc) cores"
rust=$(rustc --version | cut -d' ' -f2) re2c=$(re2c --version) flex=$(flex --version)
echo "Measured on $machine, with Rust $rust, $re2c and $flex.""#;

const OLDER_VERSIONS: [u32; 4] = [12, 13, 14, 15];

/// The name and the text of each block. A command whose output is in `saved` is not run.
pub fn run_all(root: &Path, saved: &Path) -> io::Result<Vec<(&'static str, String)>> {
    fs::create_dir_all(saved)?;
    let run = |name: &str, command: &str| {
        let file = saved.join(name).with_extension("md");
        if !file.exists() {
            eprintln!("running {name}");
            fs::write(&file, output_of(command, &root.join("benches"))?)?;
        }
        fs::read_to_string(file)
    };
    let mut blocks = vec![("machine", run("machine", MACHINE)?)];
    for name in SPEED_SECTIONS.split(' ') {
        blocks.push((name, run(name, &format!("cargo run -q --release -- {name}"))?));
    }
    let older = OLDER_VERSIONS.iter().map(|version| {
        let name = format!("logos{version}");
        run(&name, &format!("cargo run -q --release -p bench-older --bin {name}"))
    });
    blocks.push(("older", older_versions(&older.collect::<io::Result<Vec<_>>>()?)?));
    for (name, command) in COMMANDS {
        blocks.push((name, run(name, command)?));
    }
    Ok(blocks)
}

fn output_of(command: &str, directory: &Path) -> io::Result<Vec<u8>> {
    let mut bash = Command::new("bash");
    let output = bash.args(["-ec", command]).current_dir(directory).stderr(Stdio::inherit());
    match output.output()? {
        output if output.status.success() => Ok(output.stdout),
        _ => Err(io::Error::other(format!("this failed: {command}"))),
    }
}

/// Condenses the two tables of each older version of logos into a column.
fn older_versions(outputs: &[String]) -> io::Result<String> {
    let mut text = line("lexgen ÷ logos", OLDER_VERSIONS.map(|it| format!("logos 0.{it}")));
    text += &format!("|---|{}\n", "--:|".repeat(OLDER_VERSIONS.len()));
    let tables = [("Programs", 1, &PROGRAMS[..]), ("Mostly errors", 0, &["find", "replace"])];
    for (name, index, columns) in tables {
        let ratios = outputs.iter().map(|it| Table::nth(it, index)?.figures(|_| true, columns));
        let ratios = ratios.collect::<io::Result<Vec<_>>>()?;
        let means = ratios.iter().map(|it| format!("{:.2}", geometric_mean(it.iter().copied())));
        text += &line(&format!("{name}, geometric mean of {} ratios", ratios[0].len()), means);
        let worst = ratios.iter().map(|it| format!("{:.2}", extremes(it)[0]));
        text += &line(&format!("{name}, the worst ratio"), worst);
    }
    Ok(text)
}
