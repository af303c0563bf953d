//! What the command needs, and users' builds do not.

pub mod interpret;
pub mod kleene;
pub mod picture;
pub mod warnings;
