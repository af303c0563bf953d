//! What the feature `debug` prints and writes during a build.

use std::path::{Path, PathBuf};
use std::{fs, io};

use lexgen_automata::picture::Picture;
use syn::Ident;
use syn::ext::IdentExt;

use crate::attributes::Options;
use crate::rules::Compiled;

/// Prints the rules and the minimal DFA, and draws that into `export_dir`.
pub fn show(name: &Ident, options: &Options, Compiled { grammar, automaton, .. }: &Compiled<'_>) {
    let minimal = automaton.minimal();
    grammar.rules.entries().for_each(|(id, rule)| eprintln!("rule {id}: {}", rule.name));
    eprintln!("classes:\n{}\nminimal DFA:\n{minimal}", automaton.alphabet);

    let Some(target) = &options.export_dir else { return };
    let picture = Picture::of_dfa(grammar, &automaton.alphabet, &minimal);
    let target = PathBuf::from(target.value());
    let stem = name.unraw().to_string().to_lowercase();
    let files = match target.extension() {
        Some(_) => vec![target],
        None => ["dot", "mmd"].map(|extension| target.join(&stem).with_extension(extension)).into(),
    };
    for file in files {
        // A picture is no reason to fail a build.
        if let Err(error) = export(&picture, &file) {
            eprintln!("warning: cannot write {}: {error}", file.display());
        }
    }
}

fn export(picture: &Picture, file: &Path) -> io::Result<()> {
    let drawing = match file.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => picture.to_dot(),
        Some("mmd") => picture.to_mermaid(),
        _ => return Err(io::Error::other("the extension is neither `dot` nor `mmd`")),
    };
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(file, drawing)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attributes::Definition;

    /// The names and first lines of the files in `dir` after an export to `target` in it.
    fn exported(dir: &Path, target: &str) -> Vec<String> {
        let target = dir.join(target).display().to_string();
        let input = syn::parse_quote! {
            #[logos(export_dir = #target)]
            enum MyToken { #[token("a")] A }
        };
        let definition = Definition::read(&input, crate::Version::V16, &mut Vec::new());
        let compiled = crate::rules::compile(&definition, &mut Vec::new()).unwrap();
        show(&input.ident, &definition.options, &compiled);

        let files = fs::read_dir(dir.join("out")).into_iter().flatten().flatten();
        let mut found = Vec::from_iter(files.map(|file| {
            let text = fs::read_to_string(file.path()).unwrap();
            format!("{}: {}", file.file_name().to_string_lossy(), text.lines().next().unwrap())
        }));
        _ = fs::remove_dir_all(dir);
        found.sort();
        found
    }

    #[test]
    fn export_dir_names_a_directory_or_one_file() {
        let dir = &std::env::temp_dir().join(format!("lexgen-export-{}", std::process::id()));
        let both = ["mytoken.dot: digraph lexer {", "mytoken.mmd: flowchart LR"];
        assert_eq!(exported(dir, "out"), both);
        assert_eq!(exported(dir, "out/a.mmd"), ["a.mmd: flowchart LR"]);
        assert_eq!(exported(dir, "out/a.png"), [""; 0]);
    }
}
