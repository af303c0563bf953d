const _: () = {
    #[automatically_derived]
    impl<'__lent> ::lexgen::__private::Borrowing<'__lent> for Token {
        type Token = Self;
    }
    #[automatically_derived]
    impl<'s> ::lexgen::__private::Parts<'s> for Token {
        type __Source = ::core::primitive::str;
        type __Extras = ();
        type __Error = ::lexgen::Error;
        type __Rules = __lexgen_automaton::Rules;
    }
    #[automatically_derived]
    impl<'s> ::lexgen::Lexer<'s> for Token {
        type Source = ::core::primitive::str;
        type Extras = ();
        type Error = ::lexgen::Error;
        type Mode = ::lexgen::OnlyMode;
        #[inline]
        fn token_name(&self) -> &'static ::core::primitive::str {
            match self {
                Self::If { .. } => "`if`",
                Self::Else { .. } => "`else`",
                Self::Assign { .. } => "`=`",
                Self::Name { .. } => "name",
                Self::Number { .. } => "number",
            }
        }
        #[inline]
        fn __are_equal(
            __one: ::core::result::Result<&Self, &::lexgen::Error>,
            __other: ::core::result::Result<&Self, &::lexgen::Error>,
        ) -> ::core::primitive::bool {
            use ::lexgen::__private::strategies::*;
            match (__one, __other) {
                (::lexgen::__private::Ok(__one), ::lexgen::__private::Ok(__other)) => {
                    (&&::lexgen::__private::Pair(__one, __other)).__lexgen_are_equal()
                }
                (::lexgen::__private::Err(__one), ::lexgen::__private::Err(__other)) => {
                    (&&::lexgen::__private::Pair(__one, __other)).__lexgen_are_equal()
                }
                _ => false,
            }
        }
        const __HAS_ACTIONS: ::core::primitive::bool = false;
        const __HAS_CALLBACKS: ::core::primitive::bool = false;
        #[inline]
        fn __plain(__rule: ::core::primitive::u32) -> ::core::option::Option<Self> {
            ::lexgen::__private::Some(
                match __rule as ::core::primitive::u8 {
                    5..=9 => {
                        match __rule as ::core::primitive::u8 {
                            5 => Self::If {},
                            6 => Self::Else {},
                            7 => Self::Assign {},
                            8 => Self::Name {},
                            9 => Self::Number {},
                            _ => return ::lexgen::__private::None,
                        }
                    }
                    _ => return ::lexgen::__private::None,
                },
            )
        }
        #[inline(always)]
        fn __receive(
            __rule: ::core::option::Option<::core::result::Result<Self, ::lexgen::Error>>,
        ) -> ::core::option::Option<::core::result::Result<Self, ::lexgen::Error>> {
            ::lexgen::__private::receive(__rule)
        }
        #[inline]
        fn __as_default_error(
            __rule: &::lexgen::Error,
        ) -> ::core::option::Option<&::lexgen::Error> {
            ::lexgen::__private::Some(__rule)
        }
    }
    mod __lexgen_automaton {
        pub mod rule {
            pub const IF: u32 = 5;
            pub const ELSE: u32 = 6;
            pub const ASSIGN: u32 = 7;
            pub const NAME: u32 = 8;
            pub const NUMBER: u32 = 9;
        }
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::default::Default)]
        pub struct Rules;
    }
    const _: () = {
        use ::lexgen::__private::scope::*;
        use __lexgen_automaton::*;
        impl rt::Rules for Rules {
            type Modes = rt::NoModes;
            type Words = [u64; 0];
            const NO_DEAD_ENDS: Self::Words = [0; 0];
            const TABLES: &'static rt::Tables<'static> = &rt::Tables {
                classes: rt::Classes {
                    is_text: true,
                    narrow: rt::Cells {
                        bytes: &NARROW_CLASSES,
                        width: 1,
                    },
                    top: rt::Cells::EMPTY,
                    middle: rt::Cells::EMPTY,
                    leaves: rt::Cells::EMPTY,
                },
                sides: rt::Sides {
                    skips_bom: true,
                    word_edges: rt::Cells::EMPTY,
                },
                rules: rt::Dfa {
                    is_anchored: false,
                    starts: rt::Cells {
                        bytes: &RULE_STARTS,
                        width: 1,
                    },
                    class_count: 13,
                    next: rt::Cells {
                        bytes: &RULE_NEXT,
                        width: 1,
                    },
                    row_ends: rt::Cells::EMPTY,
                    winners: rt::Cells {
                        bytes: &RULE_WINNERS,
                        width: 1,
                    },
                },
                contexts: rt::Dfa::EMPTY,
                branches: &[],
                trailing: &[],
                closers: rt::Closers::EMPTY,
                captures: rt::Captures::EMPTY,
                mode_changes: rt::Cells::EMPTY,
                lingering: 0,
                has_after: false,
                has_eof: false,
                has_unmatched: false,
            };
            const UNFINISHED: rt::Cells<'static> = rt::Cells {
                bytes: &UNFINISHED,
                width: 1,
            };
            const NAMES: &'static [&'static str] = &[
                "Initial",
                "",
                "`=`",
                "skipped text",
                "number",
                "name",
            ];
            const SHORTCUTS: &'static [rt::Shortcuts] = &BYTE_TABLES.1;
            const HAS_BLANKS: bool = true;
            const HAS_SKIP_STARTS: bool = true;
            #[inline(always)]
            fn token(
                text: rt::Text<'_>,
                start: usize,
                mode: rt::ModeId,
                entry: rt::EntryId,
                dead_ends: bool,
            ) -> (u32, usize) {
                let mut at = start;
                'name_found: {
                    match text.byte(at) {
                        Some(b'0'..=b'9') => {
                            at += 1;
                            at = text.vector_run(at, NUMBER_BYTES_0, number_stops_0);
                            match text.byte(at) {
                                Some(b'.') => {
                                    at += 1;
                                    match text.byte(at) {
                                        Some(b'0'..=b'9') => {
                                            at += 1;
                                            at = text
                                                .later_run(start, at, NUMBER_BYTES_0, number_stops_0);
                                            return (rule::NUMBER, at);
                                        }
                                        _ => {
                                            at -= 1;
                                            return (rule::NUMBER, at);
                                        }
                                    }
                                }
                                _ => {
                                    return (rule::NUMBER, at);
                                }
                            }
                        }
                        Some(b'=') => {
                            at += 1;
                            return (rule::ASSIGN, at);
                        }
                        Some(b'a'..=b'z') => {
                            at += 1;
                            at = text.vector_run(at, NAME_BYTES_1, name_stops_1);
                            break 'name_found;
                        }
                        _ => {
                            return (rt::NONE, start);
                        }
                    }
                }
                return (NAME_KEYWORDS.find(text, start, at), at);
            }
            #[inline(always)]
            fn skip(
                text: rt::Text<'_>,
                start: usize,
                mode: rt::ModeId,
                entry: rt::EntryId,
                dead_ends: bool,
            ) -> (u32, usize) {
                let mut at = start;
                match text.byte(at) {
                    Some(b'/') => {
                        at += 1;
                        match text.byte(at) {
                            Some(b'/') => {
                                at += 1;
                                at = text.vector_run(at, SKIP_BYTES_2, skip_stops_2);
                                return (rt::SKIP, at);
                            }
                            _ => {
                                return (rt::NONE, start);
                            }
                        }
                    }
                    _ => {
                        return (rt::NONE, start);
                    }
                }
            }
            #[inline]
            fn keyword(text: rt::Text<'_>, code: u32, start: usize, at: usize) -> u32 {
                match code {
                    rule::NAME => NAME_KEYWORDS.find(text, start, at),
                    _ => code,
                }
            }
        }
        const BYTE_TABLES: &([rt::ByteSet; 3], [rt::Shortcuts; 1]) = &(
            [
                rt::ByteSet::of(&[(b'0', b'9')]),
                rt::ByteSet::of(&[(b'a', b'z')]),
                rt::ByteSet::of(&[(b'\0', b'\t'), (b'\x0B', b'\xFF')]),
            ],
            [
                rt::Shortcuts::new(
                    &[
                        (b'\n', b'\n'),
                        (b' ', b' '),
                        (b'/', b'9'),
                        (b'=', b'='),
                        (b'a', b'z'),
                    ],
                    b"\n ",
                    b"/",
                    &[(b'=', rule::ASSIGN)],
                ),
            ],
        );
        const NUMBER_BYTES_0: &rt::ByteSet = &BYTE_TABLES.0[0];
        #[inline(always)]
        fn number_stops_0(block: rt::Block) -> rt::Lanes {
            !block.between(b'0', b'9')
        }
        const NAME_BYTES_1: &rt::ByteSet = &BYTE_TABLES.0[1];
        #[inline(always)]
        fn name_stops_1(block: rt::Block) -> rt::Lanes {
            !block.between(b'a', b'z')
        }
        const SKIP_BYTES_2: &rt::ByteSet = &BYTE_TABLES.0[2];
        #[inline(always)]
        fn skip_stops_2(block: rt::Block) -> rt::Lanes {
            block.is(b'\n')
        }
        const NAME_KEYWORDS: rt::Keywords<1> = rt::Keywords {
            host: rule::NAME,
            is_caseless: false,
            hash: rt::KeywordHash {
                multipliers: [0xe220a8397b1dcdaf, 0x6e789e6aa1b965f5],
                displacements: &[0, 0],
            },
            slots: &NAME_KEYWORDS_SLOTS,
            long: &[],
            longest: 0,
        };
        static NAME_KEYWORDS_SLOTS: [rt::Slot<1>; 4] = [
            rt::Slot::EMPTY,
            rt::Slot::new(b"else", false, rule::ELSE),
            rt::Slot::new(b"if", false, rule::IF),
            rt::Slot::EMPTY,
        ];
        static NARROW_CLASSES: [u8; 129] = *b"\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\x04\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\x07\x07\x07\x08\t\x07\x07\n\x07\x07\x0B\x07\x07\x07\x07\x07\x07\x0C\x07\x07\x07\x07\x07\x07\x07\0\0\0\0\0\0";
        static RULE_STARTS: [u8; 1] = *b"\x01";
        static RULE_NEXT: [u8; 130] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\x02\0\x03\x04\x05\x06\x06\x06\x06\x06\x06\0\x02\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\0\0\0\0\0\0\0\0\0\0\0\x08\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x06\x06\x06\x06\x06\x06\x07\0\x07\x07\x07\x07\x07\x07\x07\x07\x07\x07\x07\0\0\0\0\0\t\0\0\0\0\0\0\0\0\0\0\0\0\t\0\0\0\0\0\0\0";
        static RULE_WINNERS: [u8; 10] = *b"\0\0\x02\0\x12\x0E\x10\x02\0\x12";
        static UNFINISHED: [u8; 10] = *b"\x01\x02\x03\x03\x04\x02\x05\x03\x04\x04";
    };
};
