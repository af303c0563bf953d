//! Counts the instructions of each program under callgrind, and fails if one has risen.
//!
//! With `--record`, it records the counts anew.

mod callgrind;
mod cases;
mod record;

use std::process::ExitCode;
use std::{env, fs, io};

use self::cases::Piece;
use self::record::Record;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/counts.tsv");
/// The argument with which it runs itself under callgrind.
const RUN_CASES: &str = "--run-cases";
/// A parser on `Peekable` is quick only while these are inlined into it.
const MUST_BE_INLINED: [&str; 2] = ["Peekable<I>::peek", "Option<T>::get_or_insert_with"];

fn main() -> ExitCode {
    let outcome = match env::args().nth(1).as_deref() {
        None => check(false),
        Some("--record") => check(true),
        Some(RUN_CASES) => cases::run_all().map(|()| true),
        Some(_) => Err(io::Error::other("the only argument is `--record`")),
    };
    match outcome.inspect_err(|error| eprintln!("error: {error}")) {
        Ok(true) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

/// Prints what has changed, and says whether that passes.
fn check(records: bool) -> io::Result<bool> {
    let pieces = Piece::all()?;
    let profiles = callgrind::profile(RUN_CASES, cases::COUNTED, &serde_json::to_vec(&pieces)?)?;
    let names = Vec::from_iter(cases::all(&pieces).map(|case| case.name()));
    if names.len() != profiles.len() {
        let (cases, profiles) = (names.len(), profiles.len());
        return Err(io::Error::other(format!("{cases} cases have given {profiles} profiles")));
    }

    let mut is_inlined = true;
    for (name, profile) in names.iter().zip(&profiles) {
        for function in MUST_BE_INLINED.into_iter().filter(|it| profile.has_run(it)) {
            println!("not inlined: {function} in {name}");
            is_inlined = false;
        }
    }
    let counts = names.into_iter().zip(profiles.iter().map(|it| it.instructions)).collect();
    let new = Record { compiler: env!("COMPILER").into(), counts };
    let old = Record::parse(&fs::read_to_string(RECORD)?)?;
    let has_held = new.compare(&old);

    if records {
        fs::write(RECORD, new.to_string())?;
    } else if new.compiler != old.compiler {
        println!("This only reports, as the counts were recorded with {}.", old.compiler);
        return Ok(true);
    } else if !has_held {
        println!("If that is meant, run this again with `-- --record`, and commit counts.tsv.");
    }
    Ok(is_inlined && (has_held || records))
}
