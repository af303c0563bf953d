//! `lexgen generate`.

use std::path::Path;

use lexgen_tools::cfg::Configuration;
use lexgen_tools::generate::{Refusal, generate};
use lexgen_tools::text::harmless;

use crate::diagnostics;
use crate::io::Failure;
use crate::rules_file::{Source, explain};

pub fn code(path: &Path, cfg: &[String]) -> Result<String, Failure> {
    let source = Source::of_file(path)?;
    // Without the folder, the head is the same wherever the command is run.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let options = cfg.iter().map(|it| format!(" --cfg '{it}'"));
    let command = harmless(&format!("lexgen generate {name}{}", String::from_iter(options)));
    generate(&source.text, &command, &Configuration::new(cfg)).map_err(|refusal| match refusal {
        Refusal::NotFound(problem) => Failure::about(path, explain(problem)),
        Refusal::Mistakes(mistakes) => diagnostics::show(&source, &mistakes),
    })
}
