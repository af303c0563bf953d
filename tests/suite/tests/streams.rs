//! A stream gives the tokens and locations of the whole input, however that is cut.

use fastrand::Rng;
use lexgen_model::random;
use lexgen_suite::{Build, CASES, RANDOM};

fn assert_cuts_do_not_matter(id: &str, build: &Build, source: &[u8], rng: &mut Rng) {
    let expected = (build.scan)(source);
    let halves = (0..=source.len()).map(|cut| vec![&source[..cut], &source[cut..]]);
    let pieces =
        [1, 2, rng.usize(3..20), rng.usize(40..90)].map(|len| source.chunks(len).collect());
    for chunks in halves.chain(pieces) {
        let shown = || Vec::from_iter(chunks.iter().map(|it| it.escape_ascii().to_string()));
        assert_eq!((build.stream)(&chunks), expected, "{id}, {}: {:?}", build.options, shown());
    }
}

#[test]
fn cases_may_be_cut_anywhere() {
    let mut rng = Rng::with_seed(1);
    for subject in CASES {
        let set = subject.rule_set();
        for (build, example) in
            subject.builds.iter().flat_map(|b| set.inputs.iter().map(move |it| (b, it)))
        {
            assert_cuts_do_not_matter(&set.id, build, example.source(), &mut rng);
        }
    }
}

#[test]
fn random_inputs_may_be_cut_anywhere() {
    let mut rng = Rng::with_seed(2);
    for subject in RANDOM {
        let set = subject.rule_set();
        for build in subject.builds.iter().cycle().take(12) {
            assert_cuts_do_not_matter(&set.id, build, &random::input(&set, &mut rng), &mut rng);
        }
    }
}
