"""For each example lexer, its comparison with a reference."""
