//! Turns a page of `docs/` into rustdoc, whose links are paths and not files.

use std::path::Path;
use std::{env, fs};

/// The page `docs/{name}.md` of the crate that is being documented.
pub fn page(name: &str) -> String {
    let root = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let text = fs::read_to_string(Path::new(&root).join(format!("docs/{name}.md")));
    let text = text.unwrap_or_else(|error| panic!("cannot read the page `{name}`: {error}"));
    let pieces = text.split("```").enumerate();
    let pieces = pieces.map(|(index, it)| if index % 2 == 0 { relink(it) } else { it.into() });
    Vec::from_iter(pieces).join("```")
}

/// `prose` with each link to a page as one to its module. A link to any other file becomes that file's path.
fn relink(mut prose: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = prose.split_once("](") {
        let (target, rest) = after.split_once(')').unwrap_or((after, ""));
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        let page = file.strip_suffix(".md").filter(|it| !it.contains('/'));
        match (page, before.rsplit_once('[')) {
            (Some(page), _) => text += &format!("{before}](crate::manual::{page}{anchor})"),
            (None, Some((lead, label)))
                if file.starts_with("../") || file.starts_with("images/") =>
            {
                let path = file.strip_prefix("../").map_or(format!("docs/{file}"), String::from);
                text += lead.trim_end_matches('!');
                text += &match label.contains(&path) {
                    true => label.into(),
                    false => format!("{label} (`{path}` in the repository)"),
                };
            }
            _ => {
                text.extend([before, "]("]);
                prose = after;
                continue;
            }
        }
        prose = rest;
    }
    text + prose
}

#[test]
fn links_lead_to_modules_or_name_their_file() {
    assert_eq!(
        relink(
            "[a](input.md#files), `[b](c|d)`, [e](#f), [g](../examples/json.rs), ![h](images/i.png)"
        ),
        "[a](crate::manual::input#files), `[b](c|d)`, [e](#f), g (`examples/json.rs` in the repository), \
         h (`docs/images/i.png` in the repository)"
    );
}
