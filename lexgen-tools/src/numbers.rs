//! The fields that `radix` can read, as far as the spelling of their types tells.

use lexgen::__private::radix::{Flaw, code_point, float, integer};
use lexgen_core::front::attributes::Field;
use quote::ToTokens;

type Reader = fn(&[u8], u32) -> Result<String, Flaw>;

/// The value of `text` in `radix`, unless the type of `field` is none that is known by its name.
pub fn read(field: &Field, text: &[u8], radix: u32) -> Result<Option<String>, Flaw> {
    let decimal = String::from_utf8_lossy(text);
    Ok(Some(match type_name(field).as_str() {
        "char" => format!("{:?}", code_point(integer(text, radix))?),
        "f32" => format!("{:?}", float::<f32>(&decimal)?),
        "f64" => format!("{:?}", float::<f64>(&decimal)?),
        name => return integer_reader(name).map(|read| read(text, radix)).transpose(),
    }))
}

/// Whether `field` holds an integer.
pub fn is_integer(field: &Field) -> bool {
    integer_reader(&type_name(field)).is_some()
}

fn type_name(field: &Field) -> String {
    field.optional().unwrap_or(&field.ty).to_token_stream().to_string()
}

fn integer_reader(name: &str) -> Option<Reader> {
    macro_rules! by_name {
        ($($ty:ident)*) => {
            match name {
                $(stringify!($ty) => Some(|text, radix| Ok(integer::<$ty>(text, radix)?.to_string())),)*
                _ => None,
            }
        };
    }
    by_name!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
}
