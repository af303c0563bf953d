// Each scope starts with another letter, by which export.test.ts tells them apart.

#[derive(Lexer)]
#[lexer(modes(Template, Hole: Initial, Markup), skip = r"\s+")]
#[lexer(skip(r"/\*", until = r"\*/", nested))]
enum Token {
    #[regex("[a-z]+")] Name,
    #[regex("[a-z]+", followed_by = r"\(", scope = "function")] Call,
    #[token("if")] If,
    #[regex(r"[0-9]+(\.[0-9]+)?", scope = "number")]
    #[regex(r"[0-9]+\.", not_followed_by = r"\.", scope = "number")] Number,
    #[token("..", scope = "operator")] Range,
    #[regex("^#[a-z]+", scope = "heading")] Heading,
    #[token(r"\A$1(?", scope = "literal")] Odd,
    #[regex("[()]")] Bracket,

    #[regex(r"<<(?<tag>[A-Z]+)", until = r"^\k<tag>$")]
    #[token("'", until = "'", escape = r"\\.", suffix = "x")]
    #[regex(r#""([^"]|"")*""#)] Str,

    #[token("`", push = Template, scope = "template")]
    #[token("`", mode = Template, pop, scope = "template")]
    #[regex("[^`$]+", mode = Template, scope = "template")] Template,
    #[token("${", mode = Template, push = Hole, scope = "punctuation")]
    #[token("}", mode = Hole, pop)] Hole,

    #[token("@", switch = Markup, scope = "markup")]
    #[token(";", mode = Markup, switch = Initial, scope = "markup")]
    #[regex("[a-z ]", mode = Markup, scope = "markup")] Markup,
}
