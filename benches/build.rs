//! Builds lexers with re2c and with flex, if those tools are installed.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use bench_sources::{c, worst_case};
use lexgen_model::RuleSet;

fn main() {
    println!("cargo::rerun-if-env-changed=PATH");
    build("re2c", "-b", c::re2c);
    build("flex", "-Cfa", c::flex);
}

fn build(tool: &str, option: &str, source: fn(&RuleSet) -> String) {
    println!("cargo::rustc-check-cfg=cfg({tool})");
    if Command::new(tool).arg("--version").output().is_err() {
        return;
    }
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let run = |program: &str, arguments: &[&str]| {
        let status = Command::new(program).args(arguments).current_dir(&directory).status();
        assert!(status.is_ok_and(|status| status.success()), "{program} failed");
    };
    let languages = lexgen_model::grammars().into_iter();
    let languages = languages.filter(|set| set.id == "c" || set.id == "json");
    for set in languages.chain([worst_case::grammar()]) {
        let [input, code, object] =
            ["in", "c", "o"].map(|suffix| format!("{tool}_{}.{suffix}", set.id));
        fs::write(directory.join(&input), source(&set)).expect("the build directory is writable");
        run(tool, &[option, "-o", &code, &input]);
        run("cc", &["-O2", "-fPIC", "-c", "-o", &object, &code]);
        run("ar", &["rcs", &format!("lib{tool}_lexers.a"), &object]);
    }
    println!("cargo::rustc-link-search={}", directory.display());
    println!("cargo::rustc-link-lib=static={tool}_lexers");
    println!("cargo::rustc-cfg={tool}");
}
