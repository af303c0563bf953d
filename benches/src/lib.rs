//! What the benchmark commands share.

pub mod engines;
pub mod workloads;

/// The middle one of `values`.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
