//! The versions of logos whose attributes differ in meaning.

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(feature = "older"), allow(dead_code))]
pub enum Version {
    V12,
    V13,
    /// 0.15 only adds to it.
    V14,
    #[default]
    V16,
}
