//! Splits the name of a variant into words.

/// The lower-case words of a camel-case name: `HTMLTag` has `html` and `tag`.
pub fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for piece in name.split('_') {
        let chars: Vec<_> = piece.chars().collect();
        let starts_word = |at: usize| {
            let next_is_lower = chars.get(at + 1).is_some_and(|next| next.is_lowercase());
            chars[at].is_uppercase() && (!chars[at - 1].is_uppercase() || next_is_lower)
        };
        let mut start = 0;
        for end in (1..=chars.len()).filter(|&end| end == chars.len() || starts_word(end)) {
            words.push(String::from_iter(&chars[start..end]).to_lowercase());
            start = end;
        }
    }
    words
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_split_into_words() {
        for (name, words) in [
            ("StringLiteral", "string literal"),
            ("HTMLTag", "html tag"),
            ("Utf8Char", "utf8 char"),
            ("L_PAREN", "l paren"),
            ("X", "x"),
            ("__", ""),
        ] {
            assert_eq!(super::words(name).join(" "), words);
        }
    }
}
