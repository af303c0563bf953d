//! Ties a file from `lexgen generate` to the run time that it was made for.
//!
//! The *fingerprint* stands for all that generated code takes from the run time.

macro_rules! with_fingerprint {
    ($fingerprint:tt, $dollar:tt) => {
        /// A hash of the snapshots of generated code. Their test says when it must change.
        pub const FINGERPRINT: &str = $fingerprint;

        #[doc(hidden)]
        #[macro_export]
        macro_rules! __check_version {
            ($dollar version:literal, $fingerprint) => {
                const _: () = ::core::assert!(
                    $crate::__private::is_our_version($dollar version),
                    "this file is for another version of lexgen; run `lexgen generate` again"
                );
            };
            // After `compile_error!`, rustc would go on to list all that no longer fits. A missing file stops it.
            ($dollar($dollar other:tt)*) => {
                ::core::include!(
                    "(this file is for another version of lexgen; run `lexgen generate` again)"
                );
            };
        }

        pub use __check_version as check_version;
    };
}

with_fingerprint!("c64e0c31", $);

/// Whether `version` is that of this crate.
pub const fn is_our_version(version: &str) -> bool {
    let (mut ours, mut theirs) = (env!("CARGO_PKG_VERSION").as_bytes(), version.as_bytes());
    while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
        if *a != *b {
            return false;
        }
        (ours, theirs) = (our_rest, their_rest);
    }
    ours.is_empty() && theirs.is_empty()
}
