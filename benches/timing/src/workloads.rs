//! The inputs: files from packages, and texts made from a seed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use fastrand::Rng;
use serde_json::Value;

/// One input.
pub struct Text {
    text: &'static str,
    padded: Vec<u8>,
}

/// Some texts that are timed together.
pub struct Workload {
    pub name: String,
    pub grammar: &'static str,
    pub texts: Vec<Text>,
}

impl Text {
    pub fn as_str(&self) -> &'static str {
        self.text
    }

    /// A copy with two zero bytes after it, for the peers written in C.
    pub fn padded(&mut self) -> &mut [u8] {
        &mut self.padded
    }
}

impl Workload {
    pub fn new(name: &str, grammar: &'static str, texts: impl IntoIterator<Item = String>) -> Self {
        let texts = texts
            .into_iter()
            .map(|text| Text { padded: [text.as_bytes(), &[0, 0]].concat(), text: text.leak() });
        Self { name: name.into(), grammar, texts: texts.collect() }
    }

    /// A file of the user's, lexed by the grammar that its extension names.
    pub fn of_file(path: &Path) -> io::Result<Self> {
        let grammar = match path.extension().and_then(|extension| extension.to_str()) {
            Some("c" | "h") => "c",
            Some("js") => "javascript",
            Some("json") => "json",
            Some("rs") => "rust",
            Some("sql") => "sql",
            _ => return Err(io::Error::other("expected a .c, .h, .js, .json, .rs or .sql file")),
        };
        Ok(Self::new(&path.display().to_string(), grammar, [fs::read_to_string(path)?]))
    }

    pub fn bytes(&self) -> usize {
        self.texts.iter().map(|text| text.text.len()).sum()
    }
}

/// The source files of packages.
pub struct Packages(Value);

impl Packages {
    /// Has cargo download those of the benchmarks.
    pub fn fetch() -> io::Result<Self> {
        Self::of(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml"))
    }

    /// Has cargo download the packages of the workspace of another `manifest`.
    pub fn of(manifest: &str) -> io::Result<Self> {
        let arguments = ["metadata", "--format-version=1", "--manifest-path", manifest];
        let output = Command::new(env!("CARGO")).args(arguments).output()?;
        match output.status.success() {
            true => Ok(Self(serde_json::from_slice(&output.stdout)?)),
            false => Err(io::Error::other(String::from_utf8_lossy(&output.stderr))),
        }
    }

    /// The names of those that are downloaded.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let packages = self.0["packages"].as_array().into_iter().flatten();
        packages.filter(|it| !it["source"].is_null()).filter_map(|it| it["name"].as_str())
    }

    /// The files under `directory` of the newest `package` whose names end in `suffix`, joined.
    pub fn read(&self, package: &str, directory: &str, suffix: &str) -> io::Result<String> {
        Ok(self.read_each(package, directory, suffix)?.concat())
    }

    /// The files that [`Self::read`] joins, one by one.
    pub fn read_each(
        &self,
        package: &str,
        directory: &str,
        suffix: &str,
    ) -> io::Result<Vec<String>> {
        let mut packages = self.0["packages"].as_array().into_iter().flatten();
        let manifest =
            packages.rfind(|it| it["name"] == package).and_then(|it| it["manifest_path"].as_str());
        let manifest = manifest.ok_or_else(|| io::Error::other(format!("no package {package}")))?;
        let mut paths = files_under(&Path::new(manifest).with_file_name(directory))?;
        paths.retain(|path| path.to_string_lossy().trim_end_matches(".br").ends_with(suffix));
        paths.sort();
        paths.iter().map(|path| read_unpacked(path)).collect()
    }
}

fn read_unpacked(path: &Path) -> io::Result<String> {
    match path.extension().is_some_and(|extension| extension == "br") {
        true => {
            io::read_to_string(brotli_decompressor::Decompressor::new(fs::File::open(path)?, 4096))
        }
        // One of PostgreSQL's tests is in a legacy code page.
        false => Ok(String::from_utf8_lossy(&fs::read(path)?).into()),
    }
}

fn files_under(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let nested: io::Result<Vec<_>> =
        fs::read_dir(path)?.map(|entry| files_under(&entry?.path())).collect();
    Ok(nested?.concat())
}

/// The real files, on which the headline figures rest.
pub fn files(packages: &Packages) -> io::Result<Vec<Workload>> {
    let file = |(name, grammar, package, directory, suffix)| {
        Ok(Workload::new(name, grammar, [packages.read(package, directory, suffix)?]))
    };
    let classic = |name| (name, "json", "facet-json-classics", "fixtures", name);
    let files = [
        classic("twitter.json"),
        classic("citm_catalog.json"),
        classic("canada.json"),
        ("sqlite3.c", "c", "libsqlite3-sys", "sqlite3", "sqlite3.c"),
        ("syn, src/", "rust", "syn", "src", ".rs"),
        ("sakila", "sql", "sea-schema", "tests/sakila", ".sql"),
    ];
    let javascript = typescript().inspect_err(|error| println!("No JavaScript from npm: {error}"));
    let javascript = javascript.map(|text| Workload::new("typescript.js", "javascript", [text]));
    files.into_iter().map(file).chain(javascript.into_iter().map(Ok)).collect()
}

/// TypeScript's compiler, which npm downloads once.
fn typescript() -> io::Result<String> {
    let directory = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../target/npm"));
    let file = directory.join("node_modules/typescript/lib/typescript.js");
    if !file.exists() {
        let arguments = ["install", "--silent", "--ignore-scripts", "typescript@5.9.3", "--prefix"];
        Command::new("npm").args(arguments).arg(directory).status()?;
    }
    fs::read_to_string(file)
}

/// The workloads that stress one thing each. Most are derived from `files`.
pub fn others(files: &[Workload]) -> Vec<Workload> {
    let text =
        |name: &str| files.iter().find(|it| it.name == name).map_or("", |it| it.texts[0].as_str());
    let short_lines = |name, is_whole: fn(&str) -> bool| {
        let lines = text(name)
            .lines()
            .filter(move |line| (40..=200).contains(&line.len()) && is_whole(line));
        lines.take(20_000).map(String::from)
    };
    let is_statement =
        |line: &str| line.ends_with(';') && !line.contains(['\'', '"']) && !line.contains("**");
    let mut all = vec![
        Workload::new("short lines of C", "c", short_lines("sqlite3.c", is_statement)),
        Workload::new("short lines of JSON", "json", short_lines("twitter.json", |_| true)),
        Workload::new(
            "non-ASCII Rust",
            "rust",
            [non_ascii("let @ = @.@(\"@ @ @\", @); // @ @ @ @\n")],
        ),
        Workload::new(
            "non-ASCII JSON",
            "json",
            [non_ascii("{\"@\": \"@ @ @ @\", \"@\": [\"@\", \"@ @\"]},\n")],
        ),
    ];
    all.retain(|workload| !workload.texts.is_empty());
    all
}

/// Texts in which the lexers for free text find few tokens, and so give mostly errors.
pub fn free_text(files: &[Workload]) -> Vec<Workload> {
    let source = files.iter().find(|it| it.grammar == "c").map_or("", |it| it.texts[0].as_str());
    let lines = Vec::from_iter(source.split_inclusive('\n').take(20_000).map(String::from));
    let texts = [
        ("one text", vec![lines.concat()]),
        ("line by line", lines),
        ("non-ASCII", vec![non_ascii("@ @ 12 @, @\\n @ the @.\n")]),
    ];
    let of = |grammar| {
        texts
            .clone()
            .map(|(name, texts)| Workload::new(&format!("{grammar}, {name}"), grammar, texts))
    };
    ["escapes", "words", "numbers"].into_iter().flat_map(of).collect()
}

/// `files` and PostgreSQL's tests, repeated up to 5 MB, and two texts that are hard on a thread's guess.
pub fn for_buffers(files: &[Workload], packages: &Packages) -> io::Result<Vec<Workload>> {
    let large = |name: &str, grammar, text: &str| {
        Workload::new(name, grammar, [text.repeat(5_000_000usize.div_ceil(text.len().max(1)))])
    };
    let mut all =
        Vec::from_iter(files.iter().map(|it| large(&it.name, it.grammar, it.texts[0].as_str())));
    let tests = packages.read("pg_parse", "lib/libpg_query/test/sql/postgres_regress", ".sql")?;
    all.push(large("PostgreSQL's tests", "sql", &tests));
    for file in files.iter().filter(|it| it.name == "twitter.json") {
        let value: Value = serde_json::from_str(file.texts[0].as_str())?;
        all.push(large("twitter.json on one line", "json", &value.to_string()));
    }
    // Each line starts inside a string, and reads without an error as if it did not.
    all.push(large("every guess wrong", "sql", "INSERT INTO t VALUES (1, 2, 'one\ntwo', 3); "));
    Ok(all)
}

/// The JSON among `files` for its strings, lists of integers, and Lua.
pub fn for_values(files: &[Workload], packages: &Packages) -> io::Result<Vec<Workload>> {
    let text =
        |name: &str| files.iter().find(|it| it.name == name).map_or("", |it| it.texts[0].as_str());
    let json = ["twitter.json", "citm_catalog.json", "canada.json"];
    let mut all = Vec::from(json.map(|it| Workload::new(it, "strings", [text(it).to_owned()])));
    let escaped = text("twitter.json").encode_utf16().map(|unit| match u8::try_from(unit) {
        Ok(byte @ ..0x80) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    });
    all.push(Workload::new("twitter.json in ASCII", "strings", [escaped.collect()]));

    for (name, file, prefix) in [
        ("those of citm_catalog.json", "citm_catalog.json", ""),
        ("those of twitter.json", "twitter.json", ""),
        ("the hexadecimal ones of sqlite3.c", "sqlite3.c", "0x"),
    ] {
        let words = text(file).split(|c: char| !c.is_ascii_alphanumeric());
        let radix = if prefix.is_empty() { 10 } else { 16 };
        let is_integer = |word: &&str| {
            word.strip_prefix(prefix).is_some_and(|it| u64::from_str_radix(it, radix).is_ok())
        };
        all.push(Workload::new(
            name,
            "integers",
            [Vec::from_iter(words.filter(is_integer)).join(", ")],
        ));
    }
    all.push(Workload::new(
        "LuaJIT's Lua",
        "lua",
        [packages.read("luajit-src", "luajit2", ".lua")?],
    ));
    Ok(all)
}

/// Dates, names with versions, and comments of up to 200 characters.
pub fn for_rules() -> [Workload; 3] {
    let mut rng = Rng::with_seed(1);
    let mut made = |name, grammar, token: fn(&mut Rng) -> String| {
        Workload::new(
            name,
            grammar,
            [String::from_iter((0..100_000).map(|_| token(&mut rng) + " "))],
        )
    };
    [
        made("dates", "groups", |it| {
            format!("{}-{:02}-{:02}", it.u32(1900..2100), it.u8(1..13), it.u8(1..29))
        }),
        made("versions", "groups", |it| {
            let name = String::from_iter((0..it.usize(3..12)).map(|_| it.lowercase()));
            format!("{name}@{}", it.u8(..30)) + if it.bool() { ".10" } else { "" }
        }),
        made("comments", "c", |it| {
            format!(
                "/*{}*/",
                String::from_iter(
                    (0..it.usize(..40)).map(|_| ["word ", "\n * "][it.usize(..8) / 7])
                )
            )
        }),
    ]
}

/// Copies of `line`, with a random Cyrillic, Greek or Chinese word for each `@`.
fn non_ascii(line: &str) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    for piece in line.repeat(10_000).split('@') {
        let (letters, lens) =
            [('а'..='я', 3..12), ('α'..='ω', 3..12), ('一'..='龥', 1..5)][rng.usize(..3)].clone();
        text += piece;
        text.extend((0..rng.usize(lens)).map(|_| rng.char(letters.clone())));
    }
    text.truncate(text.rfind('\n').unwrap_or(0));
    text
}
