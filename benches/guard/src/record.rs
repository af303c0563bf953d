//! The counts of one run, and how two runs compare.

use std::collections::BTreeMap;
use std::{fmt, io};

use bench_timing::geometric_mean;

/// A count may rise by this many percent.
const TOLERANCE: f64 = 3.0;
/// A smaller change is not printed.
const NOTABLE: f64 = 1.0;

/// As text, it is the compiler in one line, and then a count and its case in each.
pub struct Record {
    pub compiler: String,
    pub counts: BTreeMap<String, u64>,
}

impl Record {
    pub fn parse(text: &str) -> io::Result<Self> {
        let mut lines = text.lines();
        let compiler = lines.next().unwrap_or_default().into();
        let row = |line: &str| {
            let (count, case) = line.split_once('\t')?;
            Some((case.into(), count.parse().ok()?))
        };
        let rows =
            lines.map(|it| row(it).ok_or_else(|| io::Error::other(format!("no count in {it:?}"))));
        Ok(Self { compiler, counts: rows.collect::<io::Result<_>>()? })
    }

    /// Prints how it differs from `old`. Says whether both have the same cases, and none has risen
    /// too far.
    pub fn compare(&self, old: &Self) -> bool {
        let (mut has_held, mut ratios) = (true, Vec::new());
        for case in old.counts.keys().filter(|it| !self.counts.contains_key(*it)) {
            println!("missing: {case}");
            has_held = false;
        }
        for (case, &count) in &self.counts {
            let Some(&before) = old.counts.get(case) else {
                println!("new: {case}");
                has_held = false;
                continue;
            };
            ratios.push(count as f64 / before as f64);
            let change = percent(count as f64 / before as f64);
            if change.abs() >= NOTABLE {
                let verdict = if change > TOLERANCE { "  <- too much" } else { "" };
                println!("{change:+6.1}%  {case}{verdict}");
            }
            has_held &= change <= TOLERANCE;
        }
        let (cases, mean) = (ratios.len(), percent(geometric_mean(ratios)));
        println!("{mean:+6.1}%  instructions, as the mean of {cases} cases");
        has_held
    }
}

fn percent(ratio: f64) -> f64 {
    (ratio - 1.0) * 100.0
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.compiler)?;
        self.counts.iter().try_for_each(|(case, count)| writeln!(f, "{count}\t{case}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_rise_beyond_the_tolerance_or_another_set_of_cases_fails() {
        let old = Record::parse("rustc\n1000\ta\n1000\tb\n").unwrap();
        let holds = |rows| Record::parse(&format!("rustc\n{rows}")).unwrap().compare(&old);
        assert!(holds("1029\ta\n10\tb\n"));
        assert!(!holds("1031\ta\n10\tb\n"));
        assert!(!holds("1000\ta\n") && !holds("1000\ta\n1000\tb\n1\tc\n"));
        assert_eq!(old.to_string(), "rustc\n1000\ta\n1000\tb\n");
    }
}
