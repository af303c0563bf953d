//! The command line.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Try, check and draw a lexgen lexer without compiling it
#[derive(Debug, Parser)]
#[command(name = "lexgen", version)]
#[command(after_help = "Examples:
  lexgen tokens src/token.rs input.txt
  lexgen check src/token.rs
  lexgen graph --regex '(a|b)*abb' --format svg -o dfa.svg

Exit status: 0 on success, 1 for errors in the rules or the input, 2 for bad usage.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write to this file, not to standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Run the rules on an input and print its tokens
    #[command(after_help = "Examples:
  lexgen tokens src/token.rs input.txt
  echo '1..2' | lexgen tokens src/token.rs --trace
  lexgen tokens --regex '[0-9]+' input.txt --json")]
    Tokens(Tokens),
    /// Report the mistakes in the rules, or what is made of them
    #[command(after_help = "Example:\n  lexgen check src/token.rs --enum Token")]
    Check {
        #[command(flatten)]
        rules: Rules,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Draw an automaton
    #[command(after_help = "Examples:
  lexgen graph --regex '(a|b)*abb' --stage nfa --format mermaid
  lexgen graph src/token.rs --rule Number --format svg -o number.svg")]
    Graph(Graph),
    /// Print a regex for the minimal DFA
    #[command(after_help = "Example:\n  lexgen regex src/token.rs --rule Ident")]
    Regex {
        #[command(flatten)]
        rules: Rules,
        /// Only the texts that this variant wins; `skip` stands for all skips
        #[arg(long, value_name = "NAME")]
        rule: Option<String>,
        /// Only the texts that match in this mode
        #[arg(long, value_name = "NAME")]
        mode: Option<String>,
    },
    /// Print the generated code
    #[command(after_help = "Example:\n  lexgen expand src/token.rs | less")]
    Expand {
        #[command(flatten)]
        rules: Rules,
    },
    /// Write the file again with code in place of each derive, so that it needs no macro
    #[command(after_help = "Examples:
  lexgen generate rules/token.rs -o src/token.rs
  lexgen generate rules/token.rs -o src/token.rs --check")]
    Generate {
        /// A Rust file with enums that derive `Lexer`
        file: PathBuf,
        /// Take this `cfg` as set, as in `test` or `feature="x"`
        #[arg(long, value_name = "SPEC")]
        cfg: Vec<String>,
        #[command(flatten)]
        freshness: Freshness,
    },
    /// Write the rules in a format for editors
    #[command(after_help = "Examples:
  lexgen export src/token.rs --format textmate --name calc -o calc.tmLanguage.json
  lexgen export src/token.rs --format keywords")]
    Export(Export),
    /// Print texts that exercise every edge of the automaton, with their tokens
    #[command(
        after_help = "Example:\n  lexgen samples src/token.rs --random 1000 --seed 7 -o samples.jsonl"
    )]
    Samples(Samples),
    /// Print a script that completes this command in a shell
    #[command(after_help = "Example:\n  source <(lexgen completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// Where the rules come from.
#[derive(Debug, Args)]
pub struct Rules {
    /// A Rust file with an enum that derives `Lexer`
    #[arg(required_unless_present = "regex")]
    pub file: Option<PathBuf>,
    /// The enum to use, if the file has several: `Token`, or `module::Token`
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "regex")]
    pub name: Option<String>,
    /// Take this `cfg` as set, as in `test` or `feature="x"`
    #[arg(long, value_name = "SPEC", conflicts_with = "regex")]
    pub cfg: Vec<String>,
    /// One pattern, in place of a file
    #[arg(long, value_name = "RE", allow_hyphen_values = true)]
    pub regex: Option<String>,
}

#[derive(Debug, Args)]
pub struct Tokens {
    #[command(flatten)]
    pub rules: Rules,
    /// The file to lex; standard input if this is `-` or left out
    pub input: Option<PathBuf>,
    /// Start in this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Turn this flag of the lexer on; repeat it, or list several
    #[arg(long = "flag", alias = "flags", value_name = "NAME", value_delimiter = ',')]
    pub flags: Vec<String>,
    /// Print one JSON object for each token
    #[arg(long, group = "form")]
    pub json: bool,
    /// Print the input, coloured by kind
    #[arg(long, group = "form")]
    pub highlight: bool,
    /// Show each step, each rollback, and why a rule wins
    #[arg(long, group = "form")]
    pub trace: bool,
}

#[derive(Debug, Args)]
pub struct Graph {
    #[command(flatten)]
    pub rules: Rules,
    /// The automaton to draw
    #[arg(long, default_value = "minimal")]
    pub stage: Stage,
    /// The output format [default: that of the extension of `-o`, or else dot]
    #[arg(long)]
    pub format: Option<Format>,
    /// Only the rules of this variant; `skip` stands for all skips
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
    /// Only the rules of this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
}

#[derive(Debug, Args)]
pub struct Export {
    #[command(flatten)]
    pub rules: Rules,
    /// What to write
    #[arg(long)]
    pub format: ExportFormat,
    /// The name of the language; a TextMate grammar is for `source.NAME`
    #[arg(long = "name", value_name = "NAME", value_parser = NonEmptyStringValueParser::new())]
    pub language: Option<String>,
    #[command(flatten)]
    pub freshness: Freshness,
}

#[derive(Debug, Args)]
pub struct Samples {
    #[command(flatten)]
    pub rules: Rules,
    /// Add so many longer texts of random tokens
    #[arg(long, value_name = "N", default_value = "0", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    pub random: u32,
    /// Which random texts those are
    #[arg(long, value_name = "S", default_value = "0")]
    pub seed: u64,
    #[command(flatten)]
    pub freshness: Freshness,
}

#[derive(Debug, Args)]
pub struct Freshness {
    /// Write nothing, and fail if the file of `-o` is out of date
    #[arg(long)]
    pub check: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ExportFormat {
    /// A grammar for VS Code and other editors
    Textmate,
    /// The literal tokens, as JSON
    Keywords,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
    Svg,
}
