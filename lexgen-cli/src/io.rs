//! Files, the terminal, and the ways in which a command fails.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::CommandFactory;
use lexgen_tools::text::harmless;

use crate::arguments::Arguments;

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// One line that is still to be shown.
    Message(String),
    /// The arguments do not go together.
    Usage(&'static str),
    /// The errors have been shown.
    Reported,
    Output(io::Error),
}

impl Failure {
    pub fn about(path: &Path, problem: impl Display) -> Self {
        Self::Message(format!("{}: {problem}", name_of(path)))
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => tell(format_args!("error: cannot write the output: {error}")),
            Self::Message(message) => tell(format_args!("error: {}", harmless(&message))),
            Self::Usage(message) => {
                return report_usage(
                    &Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message),
                );
            }
            Self::Reported => {}
        }
        ExitCode::FAILURE
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Shows an error in the arguments, or the help that those ask for.
pub fn report_usage(error: &clap::Error) -> ExitCode {
    _ = error.print();
    ExitCode::from(error.exit_code() as u8)
}

/// `json` with an escape for each control character that JSON allows as it is, since a terminal would obey that.
pub fn json_text(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    for c in json.chars() {
        match c {
            '\u{7F}'..='\u{9F}' => text += &format!("\\u{:04x}", c as u32),
            _ => text.push(c),
        }
    }
    text
}

/// Writes a line to standard error, in one piece. If that is closed, there is nobody to tell.
pub fn tell(message: impl Display) {
    _ = AutoStream::auto(io::stderr().lock()).write_all(format!("{message}\n").as_bytes());
}

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = match path == Path::new("-") {
        true => io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        false => fs::read(path),
    };
    read.map_err(|error| Failure::about(path, error))
}

/// The text of a file. A byte-order mark of UTF-8 is kept, so that spans are offsets in the file.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes = read_bytes(path)?;
    let text = lexgen::decode(&bytes).map_err(|error| Failure::about(path, error))?;
    let mark = if bytes.starts_with("\u{FEFF}".as_bytes()) { "\u{FEFF}" } else { "" };
    Ok([mark, &text].concat())
}

/// Standard output, or the file of `-o`.
///
/// The file is made at the first write, so that a command which fails early leaves it alone.
pub struct Output {
    pub path: Option<PathBuf>,
    writer: Option<BufWriter<Box<dyn Write>>>,
}

impl Output {
    pub fn new(path: Option<PathBuf>) -> Self {
        Self { path: path.filter(|path| path != Path::new("-")), writer: None }
    }

    pub fn has_colour(&self) -> bool {
        self.path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    pub fn finish(mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        if outcome.is_ok() || self.writer.is_some() {
            self.flush()?;
        }
        outcome
    }

    fn writer(&mut self) -> io::Result<&mut impl Write> {
        let writer = match (self.writer.take(), &self.path) {
            (Some(writer), _) => writer,
            (None, None) => BufWriter::new(Box::new(io::stdout().lock()) as Box<dyn Write>),
            (None, Some(path)) => {
                let named =
                    |error: io::Error| io::Error::other(format!("{}: {error}", path.display()));
                BufWriter::new(Box::new(File::create(path).map_err(named)?) as Box<dyn Write>)
            }
        };
        Ok(self.writer.insert(writer))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer()?.flush()
    }
}
