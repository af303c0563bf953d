// Where the linker puts a lexer changes its speed by a tenth, so there are copies to take turns.

macro_rules! copies {
    ($($name:ident),*) => {$(
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
        }
    )*};
}

copies!(first, second, third, fourth);
