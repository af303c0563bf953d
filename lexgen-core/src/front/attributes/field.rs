//! The fields of variants.

use syn::ext::IdentExt;
use syn::{GenericArgument, Member, PathArguments, Type, TypeGroup, TypeParen};

/// A field of a variant.
pub struct Field {
    /// The field's name or index.
    pub member: Member,
    /// The field's type.
    pub ty: Type,
}

impl Field {
    /// The field's name, without any `r#`, or its index.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// The `T`, if its type is written as `Option<T>`.
    pub fn optional(&self) -> Option<&Type> {
        let mut ty = &self.ty;
        while let Type::Group(TypeGroup { elem, .. }) | Type::Paren(TypeParen { elem, .. }) = ty {
            ty = elem;
        }
        let Type::Path(path) = ty else { return None };
        let last = path.path.segments.last().filter(|it| it.ident == "Option")?;
        let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
        let GenericArgument::Type(inner) = list.args.first()? else { return None };
        Some(inner)
    }
}
