//! Times every engine in every program, and prints Markdown tables.
//!
//! An argument names one of the [`SECTIONS`] to run alone, or a file to time in place of ours.

mod engines;
mod worst_case;

use std::path::Path;
use std::process::ExitCode;
use std::{env, io};

use bench_timing::race::{ROUNDS, Race};
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::{self, Packages, Workload};
use bench_timing::{geometric_mean, median};

use self::engines::race;

type Section = fn(&mut [Workload]) -> io::Result<()>;

const SECTIONS: [(&str, Section); 11] = [
    ("programs", programs),
    ("cursor", cursor),
    ("features", features),
    ("idioms", idioms),
    ("rules", rules),
    ("errors", errors),
    ("alone", alone),
    ("streams", streams),
    ("buffers", buffers),
    ("scaling", scaling),
    ("worst_case", |_| worst_case::table()),
];
const PROGRAMS: [&str; 5] = ["plain_loop", "extend", "peekable", "advance", "collect"];

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> io::Result<()> {
    let is_section = |argument: &String| SECTIONS.iter().any(|it| it.0 == argument);
    let (sections, paths): (Vec<_>, Vec<_>) = env::args().skip(1).partition(is_section);
    let read = |path: &String| {
        Workload::of_file(Path::new(path)).map_err(|it| io::Error::other(format!("{path}: {it}")))
    };
    let mut files = match paths.len() {
        0 => workloads::files(&Packages::fetch()?)?,
        _ => paths.iter().map(read).collect::<io::Result<_>>()?,
    };
    engines::missing().iter().for_each(|it| eprintln!("{it} is not installed, so it is left out."));
    eprintln!("MB/s and ratios are medians of {ROUNDS} rounds.");
    let wanted =
        SECTIONS.iter().filter(|it| sections.is_empty() || sections.contains(&it.0.into()));
    wanted.into_iter().try_for_each(|(_, section)| section(&mut files))
}

fn has_no_features(file: &&mut Workload) -> bool {
    file.grammar != "javascript"
}

/// lexgen ÷ logos and the stand-in ÷ logos in each of the [`PROGRAMS`], and then for the cursor.
fn ratios(file: &mut Workload, suffix: &str) -> io::Result<Vec<[Option<f64>; 2]>> {
    let (mut ratios, mut cursor) = (Vec::new(), None);
    for program in PROGRAMS {
        let (name, own) = (format!("{program}{suffix}"), format!("cursor{suffix}"));
        let mut entrants = Vec::from(["logos", "lexgen", "stand-in"].map(|it| (it, name.as_str())));
        entrants.extend((program == "peekable").then_some(("lexgen", own.as_str())));
        let race = race(file, &entrants)?;
        ratios.push([1, 2].map(|entrant| race.ratio(entrant, 0)));
        cursor = cursor.or((entrants.len() > 3).then(|| race.ratio(3, 0)));
    }
    ratios.push([cursor.flatten(), None]);
    row(
        &format!("{}{}", file.name, suffix.replacen(' ', ", with ", 1)),
        ratios.iter().copied().map(both),
    );
    Ok(ratios)
}

/// A ratio of lexgen's, and that of the stand-in.
fn both([own, stand_in]: [Option<f64>; 2]) -> String {
    cell(own, 2) + &stand_in.map_or(String::new(), |ratio| format!(" ({ratio:.2})"))
}

fn programs_header() {
    header("lexgen ÷ logos (the stand-in ÷ logos)", &[&PROGRAMS[..], &["cursor"]].concat());
}

fn programs(files: &mut [Workload]) -> io::Result<()> {
    programs_header();
    let rows = files.iter_mut().filter(has_no_features).map(|file| ratios(file, ""));
    let rows = rows.collect::<io::Result<Vec<_>>>()?;
    let column = |program: usize, engine: usize| {
        Vec::from_iter(rows.iter().filter_map(|row| row[program][engine]))
    };
    for (engine, name) in ["lexgen", "the stand-in"].into_iter().enumerate() {
        let columns = (0..=PROGRAMS.len()).map(|program| column(program, engine));
        let means = columns.map(|it| (!it.is_empty()).then(|| geometric_mean(it)));
        row(&format!("Geometric mean, {name}"), means.map(|mean| cell(mean, 2)));
    }
    Ok(())
}

/// The parser on a `Cursor`, against both parsers on logos.
fn cursor(files: &mut [Workload]) -> io::Result<()> {
    const PAIRS: [[&str; 2]; 3] =
        [["cursor", "peekable"], ["cursor", "advance"], ["recovering", "advance fields"]];
    header(
        "A `Cursor` ÷ logos",
        &["peekable", "advance", "advance, with kinds, recovery and fields"],
    );
    let mut columns = PAIRS.map(|_| Vec::new());
    for file in files.iter_mut().filter(has_no_features) {
        let mut cells = Vec::new();
        for ([own, peer], column) in PAIRS.into_iter().zip(&mut columns) {
            // `advance` leaves errors out of its sum, and `cursor` does not.
            let entrants = [("lexgen", own), ("logos", peer)].map(|(engine, program)| {
                (program.to_owned(), engines::copies(engine, file.grammar, program))
            });
            let race = match peer {
                "advance" => Race::unchecked(file, &entrants),
                _ => Race::run(file, &entrants)?,
            };
            let ratio = race.ratio(0, 1);
            column.extend(ratio);
            cells.push(cell(ratio, 2));
        }
        row(&file.name, cells);
    }
    row("Geometric mean", columns.map(|it| cell(Some(geometric_mean(it)), 2)));
    Ok(())
}

/// Other shapes of items, and the lexer with modes, look-ahead and callbacks.
fn features(files: &mut [Workload]) -> io::Result<()> {
    programs_header();
    for file in files {
        match file.grammar {
            "c" | "json" => _ = ratios(file, " fields")?,
            "javascript" => _ = ratios(file, "")?,
            _ => {}
        }
        if file.name == "citm_catalog.json" {
            ratios(file, " a `bool` too")?;
            ratios(file, " own errors")?;
        }
    }
    Ok(())
}

/// Closers, lists and captures, each against a lexer that gives the same tokens without them.
fn rules(files: &mut [Workload]) -> io::Result<()> {
    header("With ÷ without", &["MB/s", "Ratio"]);
    let measure = |name: &str, file: &mut Workload, programs: [&str; 2]| {
        let race = race(file, &programs.map(|it| ("lexgen", it)))?;
        row(&format!("{name}, {}", file.name), [cell(race.speed(0), 0), cell(race.ratio(0, 1), 2)]);
        io::Result::Ok(())
    };
    let [mut dates, mut versions, mut comments] = workloads::for_rules();
    measure("`until` ÷ a regex", &mut comments, ["until", "alone"])?;
    for file in files.iter_mut().filter(|file| file.grammar == "c") {
        measure("`until` ÷ a regex", file, ["until", "alone"])?;
        measure("`after` ÷ no such rule", file, ["after", "alone"])?;
    }
    measure(
        "Groups at fixed places ÷ slicing in a callback",
        &mut dates,
        ["fixed", "with_slices"],
    )?;
    measure(
        "Other groups ÷ the `regex` crate in a callback",
        &mut versions,
        ["varying", "with_regex"],
    )
}

/// Ways to steer a lexer that are usual with logos.
fn idioms(files: &mut [Workload]) -> io::Result<()> {
    let files = files.iter_mut().filter(|file| file.grammar == "json");
    against_logos(&bench_sources::idioms::PROGRAMS, files)
}

/// Lexers that pick a few tokens out of free text.
fn errors(files: &mut [Workload]) -> io::Result<()> {
    let programs = bench_sources::free_text::PROGRAMS;
    against_logos(&programs, &mut workloads::free_text(files))
}

fn against_logos<'a>(
    programs: &[&str],
    files: impl IntoIterator<Item = &'a mut Workload>,
) -> io::Result<()> {
    header("lexgen ÷ logos (the stand-in ÷ logos)", programs);
    for file in files {
        let mut cells = Vec::new();
        for &program in programs {
            let race = race(file, &["logos", "lexgen", "stand-in"].map(|it| (it, program)))?;
            cells.push(both([1, 2].map(|entrant| race.ratio(entrant, 0))));
        }
        row(&file.name, cells);
    }
    Ok(())
}

/// Each enum has one caller.
fn alone(files: &mut [Workload]) -> io::Result<()> {
    const ENGINES: [&str; 6] = ["lexgen", "stand-in", "table", "logos", "re2c", "flex"];
    const RATIOS: [(&str, usize, usize); 3] =
        [("lexgen ÷ logos", 0, 3), ("lexgen ÷ re2c", 0, 4), ("table ÷ flex", 2, 5)];
    header("MB/s, and ratios", &[&ENGINES[..], &RATIOS.map(|it| it.0)].concat());
    let measure = |name: &str, file: &mut Workload, program: &str| {
        let race = race(file, &ENGINES.map(|engine| (engine, program)))?;
        let speeds = (0..ENGINES.len()).map(|engine| cell(race.speed(engine), 0));
        row(name, speeds.chain(RATIOS.map(|it| cell(race.ratio(it.1, it.2), 2))));
        io::Result::Ok(())
    };
    for file in files.iter_mut() {
        measure(&file.name.clone(), file, "alone")?;
    }
    for mut other in workloads::others(files) {
        measure(&other.name.clone(), &mut other, "alone")?;
    }
    for file in files.iter_mut().filter(|file| file.grammar == "json") {
        measure(&format!("parsing {}", file.name), file, "json_parser")?;
    }
    Ok(())
}

fn streams(files: &mut [Workload]) -> io::Result<()> {
    header("Stream", &["MB/s", "÷ in memory, validated", "÷ in memory"]);
    for file in files.iter_mut().filter(|file| matches!(file.grammar, "javascript" | "json")) {
        let entrants = ["stream", "validated_loop", "plain_loop"].map(|it| ("lexgen", it));
        let race = race(file, &entrants)?;
        let cells = [cell(race.speed(0), 0), cell(race.ratio(0, 1), 2), cell(race.ratio(0, 2), 2)];
        row(&file.name, cells);
    }
    Ok(())
}

fn buffers(files: &mut [Workload]) -> io::Result<()> {
    let columns = [
        "MB",
        "`new`, MB/s",
        "`new` ÷ logos's `extend`",
        "`parallel` ÷ `new`",
        "Two of `new` at once ÷ one",
        "Keystroke, µs",
        "Keystrokes in the time of one `new`",
        "A keystroke's time in ten copies ÷ in one",
    ];
    header("Token buffer", &columns);
    for mut file in workloads::for_buffers(files, &Packages::fetch()?)? {
        let Some(&keystroke) = engines::copies("lexgen", file.grammar, "keystroke").first() else {
            continue;
        };
        let [new, parallel, twice] = ["buffer", "parallel", "twice"].map(|it| ("lexgen", it));
        // `extend` leaves out errors, and so has another sum than a buffer and `collect`.
        race(&mut file, &[new, ("logos", "collect"), parallel, twice])?;
        let entrants = [new, ("logos", "extend"), parallel, twice];
        let copies = entrants.map(|it| (it.1.into(), engines::copies(it.0, file.grammar, it.1)));
        let race = Race::unchecked(&mut file, &copies);
        let mut tenfold = Workload::new("", file.grammar, [file.texts[0].as_str().repeat(10)]);
        let rounds = [(); 3].map(|()| {
            [&mut file, &mut tenfold].map(|it| keystroke.on(&mut it.texts[0]) as f64 / 1e3)
        });
        let (micros, growth) =
            (median(rounds.map(|it| it[0]).into()), median(rounds.map(|it| it[1] / it[0]).into()));
        let share =
            race.speed(0).zip(micros).map(|(speed, micros)| file.bytes() as f64 / speed / micros);
        let cells = [
            (Some(file.bytes() as f64 / 1e6), 1),
            (race.speed(0), 0),
            (race.ratio(0, 1), 2),
            (race.ratio(2, 0), 2),
            (race.ratio(3, 0).map(|it| 2.0 * it), 2),
            (micros, 1),
            (share, 0),
            (growth, 2),
        ];
        row(&file.name, cells.map(|(value, decimals)| cell(value, decimals)));
    }
    Ok(())
}

fn scaling(files: &mut [Workload]) -> io::Result<()> {
    for file in files.iter_mut().filter(|file| file.grammar == "c") {
        let mut tenfold = Workload::new(&file.name, "c", [file.texts[0].as_str().repeat(10)]);
        let speed = |file: &mut Workload| race(file, &[("lexgen", "alone")]).map(|it| it.speed(0));
        let ratio = speed(file)?.zip(speed(&mut tenfold)?).map(|(once, ten)| 10.0 * once / ten);
        println!("\nTen copies of {} take {} times as long as one.", file.name, cell(ratio, 1));
    }
    Ok(())
}
