//! The build script of the older packages. It tells the shared source which logos to be.

fn main() {
    let own: u32 = env!("CARGO_PKG_VERSION_MINOR").parse().expect("a version is made of numbers");
    for minor in 13..=16 {
        println!("cargo::rustc-check-cfg=cfg(before, values(\"0.{minor}\"))");
        if own < minor {
            println!("cargo::rustc-cfg=before=\"0.{minor}\"");
        }
    }
    println!("cargo::rustc-check-cfg=cfg(feature, values(\"forbid_unsafe\"))");
    println!("cargo::rerun-if-changed=Cargo.toml");
}
